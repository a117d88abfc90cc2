import type { FogState } from "../../model/pipeline/fog";
import { formulaToRead } from "../../model/settings/availability";
import { type Key, defaultsOf } from "../../model/settings/settings";
import type { Lab } from "../lab";

type Formula = FogState["formula"];

/** The formula that a slider last switched away from. It holds until another scene or a reset. */
let left: { formula: Formula; during: string } | undefined;

/** The formula that moving this slider switches to, if any. Start and then Density come back to exp2, not to exp. */
export function formulaForSlider(lab: Lab, key: Key): Formula | null {
  const settings = lab.settings.peek();
  const plain = formulaToRead(key, settings);
  if (!plain) return null;
  const during = `${settings.scene} ${lab.resets.peek()}`;
  const earlier = left?.during === during ? left.formula : defaultsOf(settings.scene).fog.formula;
  left = { formula: settings.fog.formula, during };
  return earlier === (plain === "exp" ? "exp2" : "smoothstep") ? earlier : plain;
}
