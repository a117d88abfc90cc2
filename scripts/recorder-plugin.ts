// Builds the recorder's two classic scripts: dist/recorder.js, and the smaller one that the lab offers as a bookmarklet.
import { type Plugin, build } from "vite";
import { shortenScript } from "./shorten-script.ts";

const MODULE = "virtual:recorder-script";
/** These name what the script shares with the lab, with people's programs and with three.js. */
const INTERFACES = [
  "recording/format",
  "recording/messages",
  "recording/held-frame",
  "page/public",
  "page/frame/three-objects",
].map((name) => `src/tools/recorder/${name}.ts`);

const ENTRIES = { whole: "src/tools/recorder/script.ts", bookmarklet: "src/tools/recorder/page/main.ts" };
type Script = Promise<{ code: string; sources: string[] }>;

async function buildRecorder(kind: keyof typeof ENTRIES): Script {
  const result = await build({
    configFile: false,
    logLevel: "warn",
    publicDir: false,
    build: {
      write: false,
      lib: { entry: ENTRIES[kind], formats: ["iife"], name: "blendLabRecorder" },
    },
  });
  const [bundle] = [result].flat();
  if (!("output" in bundle)) throw new Error("The recorder's build gave no output.");
  const [{ code, moduleIds }] = bundle.output;
  const sources = moduleIds.filter((id) => !id.startsWith("\0"));
  const shared = sources.filter((id) => !id.includes("/recorder/page/"));
  return { code: shortenScript(code, [...INTERFACES, ...shared]), sources };
}

export function recorder(): Plugin {
  let built: Partial<Record<keyof typeof ENTRIES, Script>> = {};
  const script = (kind: keyof typeof ENTRIES = "whole"): Script => (built[kind] ??= buildRecorder(kind));
  return {
    name: "recorder",
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : null),
    async load(id) {
      if (id !== `\0${MODULE}`) return null;
      const { code, sources } = await script("bookmarklet");
      for (const source of sources) this.addWatchFile(source);
      return `export default ${JSON.stringify(code)};`;
    },
    watchChange: () => void (built = {}),
    // After the single file's own plugin, which would report a script that it cannot inline.
    generateBundle: {
      order: "post",
      async handler() {
        this.emitFile({ type: "asset", fileName: "recorder.js", source: (await script()).code });
      },
    },
    configureServer(server) {
      server.middlewares.use("/recorder.js", (_, response, next) => {
        script().then(({ code }) => response.setHeader("Content-Type", "text/javascript").end(code), next);
      });
    },
  };
}
