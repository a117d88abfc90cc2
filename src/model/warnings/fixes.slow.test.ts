import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED, anySettings } from "../../../e2e/support/arbitraries";
import { applyPatch } from "../settings/settings";
import { diagnose } from ".";

test("every fix is a valid change that ends its warning, whatever the settings", () => {
  fc.assert(
    fc.property(anySettings, (settings) => {
      for (const { id, cure } of diagnose(settings).filter((warning) => warning.cure))
        expect(diagnose(applyPatch(settings, cure.patch)).map((warning) => warning.id)).not.toContain(id);
    }),
    { seed: SEED, numRuns: 1000 },
  );
});
