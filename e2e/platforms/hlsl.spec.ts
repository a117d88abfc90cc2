import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { listingsFor, statesToExport } from "../support/generated";
import { DESKTOP, expect, test } from "../support/lab";

test.use(DESKTOP);

test("the generated HLSL compiles", async ({ open, page }, testInfo) => {
  await open();
  const [source, binary] = [testInfo.outputPath("fog.hlsl"), testInfo.outputPath("fog.spv")];
  for (const code of await listingsFor(page, "Direct3D 11", statesToExport(40))) {
    writeFileSync(source, code);
    for (const [stage, entry] of [
      ["vert", "VS"],
      ["frag", "PS"],
    ]) {
      const { status, stdout, error } = spawnSync(
        "glslangValidator",
        ["-D", "-V", "-S", stage, "-e", entry, "-o", binary, source],
        { encoding: "utf8" },
      );
      expect(status, `${error?.message ?? stdout}\n${code}`).toBe(0);
      expect(stdout).not.toMatch(/warning/i);
    }
  }
});
