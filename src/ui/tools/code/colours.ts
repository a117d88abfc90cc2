import type { Child } from "../../dom";

/** Source text as spans in syntax colours: one list of them for each line. */
export const colourLines = (code: string, _language: "glsl"): Child[][] =>
  code.split("\n").map((line) => [line]);
