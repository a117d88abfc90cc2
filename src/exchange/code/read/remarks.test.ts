import { expect, test } from "vitest";
import { readText } from ".";

test("a shader inside ShaderLab is marked as not read", () => {
  const { findings } = readText(
    "Pass {\n  Blend One OneMinusSrcAlpha\n  CGPROGRAM\n  c.rgb *= c.a;\n  ENDCG\n}",
  );
  expect(findings.remarks.get(3)).toBe("Not read: shader code.");
});

test("a zeroed desc names its write mask only if that was left at 0", () => {
  const start = "D3D11_BLEND_DESC d = {0};\nd.RenderTarget[0].BlendEnable = TRUE;\n";
  const says = (text) =>
    readText(text)
      .findings.problems.map(({ message }) => message)
      .join();
  expect(says(start)).toContain("RenderTargetWriteMask is 0 too");
  expect(says(`${start}d.RenderTarget[0].RenderTargetWriteMask = 15;`)).not.toContain(
    "RenderTargetWriteMask",
  );
});
