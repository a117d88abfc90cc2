import type { Rgba } from "../math";
import type { BlendState } from "../pipeline/blend";
import type { Settings } from "../settings/settings";
import {
  ANY_FRAGMENT,
  type Samples,
  addsLight,
  always,
  changesNothing,
  dependsOnOrder,
  hidesDest,
} from "./blend-facts";

function effectOf(blend: BlendState, samples: Samples): string {
  const each = (claim: (result: number, dest: number, source: Rgba, channel: number) => boolean): boolean =>
    always(blend, samples, (result, dest, source) =>
      [0, 1, 2].every((channel) => claim(result[channel], dest[channel], source, channel)),
    );
  if (each((result) => result <= 0)) return "paints black";
  if (hidesDest(blend, samples)) return "replaces the destination";
  if (addsLight(blend, samples)) return "adds light";
  if (each((result, dest) => result > dest - 1e-6)) return "only brightens";
  if (each((result, dest) => result < dest + 1e-6)) return "only darkens";
  const mixes = each((result, dest, [level, , , alpha]) => {
    const straight = samples.premultiplied ? level / alpha : level;
    return (result - dest) * (result - straight) < 1e-6;
  });
  return mixes ? "mixes with the destination" : "brightens or darkens";
}

/** What the state does over opaque things, in a few plain words: "adds light; order does not matter". */
export function describeBlend({ blend, premultiplied, target }: Settings): string {
  const samples = { ...ANY_FRAGMENT, premultiplied, floatTarget: target.format === "rgba16f" };
  if (changesNothing(blend, samples)) return "changes no colour";
  return `${effectOf(blend, samples)}; order ${dependsOnOrder(blend, samples) ? "matters" : "does not matter"}`;
}
