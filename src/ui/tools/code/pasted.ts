import { readCode } from "../../../exchange/code/read";
import type { Lab } from "../../lab";

/** Applies the text's state as one step, and shows it in the Code tool. Throws, and changes nothing, if it is too long. */
export function openCode(lab: Lab, text: string): void {
  lab.patch(readCode(text).settings);
  lab.tool.value = "code";
}
