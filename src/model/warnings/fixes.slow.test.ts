import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED, anySettings } from "../../../e2e/support/arbitraries";
import { applyPatch } from "../settings/settings";
import { diagnose } from ".";

test("every cure is a valid change that ends its note, whatever the settings", () => {
  fc.assert(
    fc.property(anySettings, (settings) => {
      for (const { id, cure } of diagnose(settings).filter((note) => note.cure))
        expect(diagnose(applyPatch(settings, cure.patch)).map((note) => note.id)).not.toContain(id);
    }),
    { seed: SEED, numRuns: 1000 },
  );
});
