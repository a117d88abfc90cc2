import { expect, test } from "vitest";
import { DEFAULTS, applyPatch } from "../settings/settings";
import { assetWarnings } from "./assets";

const idsOf = (settings, assets) => assetWarnings(settings, assets).map(({ id }) => id);
const texture = (kind, storage = "straight", darkUnderClear = false) => ({
  name: "a.png",
  alpha: { kind, storage, darkUnderClear },
});
const model = (alphaMode, alpha, overlapsItself = false) => ({
  materials: [{ name: "leaf", color: [1, 1, 1, 1], alphaMode, alpha, overlapsItself }],
});
const [EMBERS, YOURS] = [{ scene: "embers" }, { scene: "yours" }];

test.each([
  [null, {}, { crate: texture("cutout"), ground: texture("none"), water: texture("smooth") }],
  [null, EMBERS, { sprite: texture("none"), crate: texture("smooth") }],
  [null, EMBERS, { sprite: texture("cutout", "either", true) }],
  [null, { textures: false }, { ground: texture("smooth") }],
  ["texture-without-alpha", { ...EMBERS, blend: { dst: "inv-src-alpha" } }, { sprite: texture("none") }],
  [
    "texture-alpha-ignored",
    { cutout: { enabled: false } },
    { crate: texture("cutout"), ground: texture("smooth") },
  ],
  ["texture-alpha-mismatch", EMBERS, { sprite: texture("smooth") }],
  ["texture-alpha-mismatch", YOURS, { yours: texture("smooth", "premultiplied", true) }],
  ["texture-alpha-mismatch", { premultiplied: true }, { crate: texture("cutout", "premultiplied") }],
  ["texture-dark-fringe", {}, { crate: texture("cutout", "either", true) }],
  ["texture-wholly-clear", {}, { crate: texture("clear", "either") }],
  [null, YOURS, {}, { materials: [{ ...model("BLEND", "none").materials[0], color: [1, 1, 1, 0.5] }] }],
  ["texture-smooth-clipped", {}, { crate: texture("smooth") }],
  [null, YOURS, {}, model("BLEND", "smooth")],
  [null, YOURS, {}, model("MASK", "cutout", true)],
  [null, {}, {}, model("BLEND", "none")],
  [null, YOURS, { yours: texture("none") }, model("BLEND", "none")],
  ["blend-on-opaque", YOURS, {}, model("BLEND", "none")],
  ["blend-on-cutout", YOURS, {}, model("BLEND", "cutout")],
  ["blend-overlaps-itself", YOURS, {}, model("BLEND", "smooth", true)],
])("case %#: the warning is %s, and its fix ends it", (id, patch, textures, own?) => {
  const [settings, assets] = [applyPatch(DEFAULTS, patch), { textures, model: own }];
  expect(idsOf(settings, assets)).toEqual(id ? [id] : []);
  const cure = assetWarnings(settings, assets)[0]?.cure;
  if (cure) expect(idsOf(applyPatch(settings, cure.patch), assets)).toEqual([]);
});
