// The built renderer's shaders have no comments, and a reader wants them.
import { type Files, shaderFiles } from "../../../render/shaders/files";

const built = import.meta.glob<string>("./*", {
  base: "../../../../shaders",
  query: "?raw",
  import: "default",
  eager: true,
});
if (import.meta.hot) import.meta.hot.accept();

export const commentedFiles = (): Files => (import.meta.env.DEV ? shaderFiles.peek() : built);
