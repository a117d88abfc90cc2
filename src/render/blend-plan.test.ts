import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED, patchOf, valueOf } from "../../e2e/support/arbitraries";
import { blendPixel, readsInput } from "../model/pipeline/blend";
import { FIELDS } from "../model/settings/settings";
import { planBlend } from "./blend-plan";

const color = valueOf(FIELDS["blend.constant"]);

test("without the extension, the planned passes give dual-source blending's own result", () => {
  fc.assert(
    fc.property(patchOf(/^blend\./), color, color, color, ({ blend }, source, source1, dest) => {
      let result = dest;
      for (const pass of planBlend(blend, source1, false)) {
        expect(readsInput(pass.blend, "source1")).toBe(false);
        const scaled = source.map((channel, index) => channel * (pass.sourceScale?.[index] ?? 1));
        result = blendPixel(pass.blend, {
          source: scaled,
          source1: [0, 0, 0, 0],
          dest: result,
          constant: pass.blend.constant,
        });
      }
      expect(result).toEqual(
        blendPixel(blend, { source, source1, dest, constant: blend.constant }).map((channel) =>
          expect.closeTo(channel, 9),
        ),
      );
    }),
    { seed: SEED, numRuns: 10_000, unbiased: true },
  );
});
