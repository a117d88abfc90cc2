import { expect, test } from "vitest";
import { readText } from ".";

test("a zeroed desc names its write mask only if that was left at 0", () => {
  const start = "D3D11_BLEND_DESC d = {0};\nd.RenderTarget[0].BlendEnable = TRUE;\n";
  const says = (text) =>
    readText(text)
      .log.problems.map(({ message }) => message)
      .join();
  expect(says(start)).toContain("RenderTargetWriteMask is 0 too");
  expect(says(`${start}d.RenderTarget[0].RenderTargetWriteMask = 15;`)).not.toContain(
    "RenderTargetWriteMask",
  );
});
