// What becomes of a pixel after the blender.
import { type Rgba, rgbOf, rgbaOf, saturate, toByte } from "../../model/math";
import { TONE_MAPS, encodeSrgb, isEncoded, toneMap } from "../../model/pipeline/color";
import type { PixelHistory } from "../../model/pipeline/pixel-history";
import { brief } from "../../ui/dom";
import { remark, row, sums } from "../../ui/widgets/sums";

function storage({ path, stored }: PixelHistory): string {
  if (path.format === "rgba16f") return "Half floats keep three digits, and are not clamped";
  const encodes = path.format === "srgb8";
  const bytes = rgbaOf((channel) => (encodes && channel < 3 ? encodeSrgb(stored[channel]) : stored[channel]));
  return `Clamped${encodes ? ", encoded" : ""} and rounded to the bytes ${bytes.map(toByte).join(" ")}`;
}

export function displayTable(history: PixelHistory): HTMLElement {
  const { path, stored, backdrop, final } = history;
  const linear = isEncoded(path);
  const exposed = rgbOf((channel) => stored[channel] * path.exposure);
  const mapped = exposed.map((value) => toneMap(path.toneMap, value));
  const encoded = linear ? mapped.map(encodeSrgb) : mapped;
  const alpha = saturate(stored[3]);
  const composite = path.alpha !== "ignored";
  const changes = path.toneMap !== "none" || String(mapped) !== String(exposed);
  const share = (value: number): string => brief(value, 3);
  const behind: Rgba = [...backdrop, 1];
  return sums(
    row("", linear ? "Stored, linear" : "Stored", stored, linear),
    remark(storage(history)),
    path.exposure !== 1 && row("", `× exposure ${brief(path.exposure)}`, exposed, linear),
    changes && row("", path.toneMap === "none" ? "Clamped" : TONE_MAPS[path.toneMap], mapped, linear),
    linear && row("", "Encoded, sRGB", encoded, false),
    composite && row("", "Backdrop", behind, false),
    composite &&
      remark(
        `Laid on as ${path.alpha}: colour × ${share(path.alpha === "straight" ? alpha : 1)} + backdrop × ${share(1 - alpha)}`,
      ),
    row("sum result", "Shown", final, false),
  );
}
