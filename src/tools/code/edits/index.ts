// A fix as the few lines that change, in one API.
import type { Fix } from "../../../model/warnings/warning";
import { significant } from "../../../model/math";
import {
  type Key,
  type Patch,
  type Settings,
  applyPatch,
  differingKeys,
} from "../../../model/settings/settings";
import { EQUATION, has } from "../../diagnosis/apis/names";
import type { Api } from "../../../model/code-reading";
import { float } from "../../export/write/text";
import { blendEdits } from "./blend";
import { type Change, type Edit, type Origin, sourceOf } from "./change";
import { DIALECTS, type Dialect, EFFECT_PASS } from "../../diagnosis/apis/statements";
import { fogColorEdits, fogFigureEdits } from "./fog";

const NO_ORIGIN: Origin = { lines: [], sources: {}, hasShaderFog: false };

const added = (...codes: (string | false | undefined)[]): Edit[] =>
  codes.flatMap((code) => (code ? { code } : []));

function clearEdits(change: Change): Edit[] {
  const { dialect, owner, after, sources } = change;
  const { linked, color, alpha } = after.background;
  const channels = [...(linked ? after.fog.color : color), alpha].map((channel) => significant(channel, 3));
  const code = dialect.clear?.(channels, owner) ?? `// Clear to ${channels.join(", ")}.`;
  const isSameCall = sourceOf(change, "background.color")?.startsWith(code.split(/[(=]/)[0]);
  return [{ code, line: isSameCall ? sources["background.color"] : undefined }];
}

/** What each setting's change comes to. Several settings may share one. */
const EDITS: [keys: RegExp, edit: (change: Change) => Edit[]][] = [
  [/^blend\.(?!sampleMask)/, blendEdits],
  [/^blend\.sampleMask/, () => added("sampleMask = 0xffffffff;")],
  [/^depthWrite/, ({ dialect, owner, after }) => added(dialect.depthWrite?.(after.depthWrite, owner))],
  [
    /^order/,
    ({ api }) =>
      added(api !== "threejs" && "// Draw opaque things first, and then blended ones from far to near."),
  ],
  [
    /^premultiplied/,
    ({ api, owner, after }) =>
      added(
        api === "threejs"
          ? `${owner}premultipliedAlpha = ${after.premultiplied};`
          : after.premultiplied
            ? `${api === "webgpu" ? "color = vec4f(color.rgb * color.a, color.a)" : "color.rgb *= color.a"}; // in the shader, before any fog`
            : "// Leave the colour straight: do not multiply it by alpha.",
      ),
  ],
  [/^fog\.apply/, fogColorEdits],
  [/^fog\.(?:formula|start|range|density|expression)/, fogFigureEdits],
  [
    /^fog\.distance/,
    ({ dialect: { language } }) =>
      added(
        "// Device depth (0 to 1) as camera z, for a perspective camera. Give this to the fog:",
        language.local("float", "d", "near * far / (far - depth * (far - near))"),
      ),
  ],
  [
    /^fog\.stage/,
    ({ api, dialect, owner, after }) =>
      added(
        after.fog.stage === "deferred"
          ? "// Run the fog pass straight after the opaque draws, and fog blended draws in their own shader."
          : api === "d3d9"
            ? dialect.fog?.(after.fog, owner).formula
            : "// Pass the position to the pixel shader, and work out the fog there.",
      ),
  ],
  [
    /^fog\.skips/,
    ({ api, owner, dialect }) =>
      added(
        api === "threejs"
          ? `${owner}fog = true; // a ShaderMaterial also needs UniformsLib.fog and the four fog chunks`
          : `color = ${dialect.language.types.vec4}(${dialect.language.mix}(fogColor, color.rgb, f), color.a); // in this draw's shader too`,
      ),
  ],
  [/^fog\.sky/, () => added("if (depth == 1.0) { discard; } // in the fog pass")],
  [/^background\.(?!skips)/, clearEdits],
  [
    /^display\.alpha/,
    ({ api }) => added(api === "webgl" && 'canvas.getContext("webgl2", { premultipliedAlpha: true });'),
  ],
  [
    /^sprites\.softness/,
    ({ after }) =>
      added(
        `color.a *= clamp((opaqueZ - spriteZ) / ${float(after.sprites.softness)}, 0.0, 1.0); // both as camera z`,
      ),
  ],
  [
    /^depthPrepass/,
    ({ after }) =>
      added(
        after.depthPrepass &&
          "// Draw the object twice: with depth write and no colour, then blended, with the depth test less-or-equal.",
      ),
  ],
];

function ownerIn({ lines, sources, name }: Origin, api: Api, { owner }: Dialect): string {
  if (api === "threejs") return `${name && /^[\w$]+$/.test(name) ? name : "material"}.`;
  const found = Object.values(sources).map(
    (line) => owner?.[0].exec(lines[line - 1]?.slice(0, 240) ?? "")?.[1],
  );
  return found.find(Boolean) ?? owner?.[1] ?? "";
}

/** No code, if the API cannot make the change. */
export function fixOf(
  api: Api,
  before: Settings,
  patch: Patch,
  origin = NO_ORIGIN,
): Pick<Fix, "code" | "replaces"> {
  const isPass = api === "fx" && !origin.lines.some((line) => /\bBlendState\b|\bBlendEnable/i.test(line));
  const dialect = isPass ? EFFECT_PASS : DIALECTS[api];
  const patched = applyPatch(before, patch);
  const writeMask =
    patched.target.keepAlpha && !before.target.keepAlpha
      ? patched.blend.writeMask.replace("a", "")
      : patched.blend.writeMask;
  const after = { ...patched, blend: { ...patched.blend, writeMask } };
  const { names } = dialect;
  const factors = [before, after].flatMap(({ blend }) =>
    EQUATION.flatMap((part) => (part.startsWith("op") ? [] : blend[part])),
  );
  if (names && !factors.every((factor) => has<string>(names.factor, factor))) return {};

  const keys: Key[] = differingKeys(before, after);
  const change = { ...origin, api, dialect, owner: ownerIn(origin, api, dialect), before, after, keys };
  const edits = EDITS.filter(([pattern]) => keys.some((key) => pattern.test(key))).flatMap(([, edit]) =>
    edit(change),
  );
  const replaced = [...new Set(edits.flatMap(({ line }) => line ?? []))].map((line) =>
    origin.lines[line - 1].trim(),
  );
  return {
    ...(edits.length > 0 && { code: edits.map(({ code }) => code).join("\n") }),
    ...(replaced.length > 0 && { replaces: replaced.join("\n") }),
  };
}
