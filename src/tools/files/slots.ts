// The places for people's textures, and changes to the assets. Each gives new assets, and leaves the old as they were.
import { showsSlot } from "../../model/warnings/assets";
import {
  type Assets,
  NO_ASSETS,
  type OwnModel,
  type OwnTexture,
  type OwnTextures,
  type Slot,
} from "../../model/pipeline/assets";
import type { Wrap } from "../../model/pipeline/frame";
import type { SceneName } from "../../model/settings/settings";
import type { Lab } from "../../ui/lab";

/** `scene` is where to go and see it. */
export const SLOTS: Record<Slot, { label: string; role: string; wrap: Wrap; scene: SceneName }> = {
  crate: { label: "Crate", role: "the wire crate's texture", wrap: "repeat", scene: "valley" },
  ground: { label: "Ground", role: "the ground's texture", wrap: "repeat", scene: "valley" },
  water: { label: "Water", role: "the water's texture", wrap: "repeat", scene: "valley" },
  sprite: { label: "Sprite", role: "the embers' sprite", wrap: "clamp", scene: "embers" },
  yours: {
    label: "Alone",
    role: "shown alone, near and far over light and dark",
    wrap: "clamp",
    scene: "yours",
  },
};

function put(textures: OwnTextures | undefined, slot: Slot, texture?: OwnTexture): OwnTextures {
  const changed = { ...textures };
  if (texture) changed[slot] = texture;
  else delete changed[slot];
  return changed;
}

const orNone = (assets: Assets): Assets =>
  assets.model || Object.keys(assets.textures).length > 0 ? assets : NO_ASSETS;

/** Another version of the texture that is there. */
export const withVersion = (assets: Assets, slot: Slot, texture: OwnTexture): Assets => ({
  ...assets,
  textures: put(assets.textures, slot, { ...texture, id: `own ${slot}`, wrap: SLOTS[slot].wrap }),
});

/** The new one goes last among the textures, which is first in the tool. */
export const withTexture = (assets: Assets, slot: Slot, texture: OwnTexture): Assets => ({
  ...withVersion({ ...assets, textures: put(assets.textures, slot) }, slot, texture),
  replaced: put(assets.replaced, slot, assets.textures[slot]),
});

export const withoutTexture = (assets: Assets, slot: Slot): Assets =>
  orNone({ ...assets, textures: put(assets.textures, slot), replaced: put(assets.replaced, slot) });

/** A drop lands somewhere before its place is chosen, so moving on brings back what was there. */
export function withTextureMoved(assets: Assets, from: Slot, to: Slot): Assets {
  const texture = assets.textures[from];
  if (!texture || from === to) return assets;
  const textures = put(assets.textures, from, assets.replaced?.[from]);
  return withTexture({ ...assets, textures, replaced: put(assets.replaced, from) }, to, texture);
}

export const withModel = (assets: Assets, model: OwnModel | undefined): Assets =>
  orNone({ ...assets, model });

export const slotInView = (lab: Lab, slot: Slot): boolean =>
  showsSlot(lab.settings.value, slot) && lab.settings.value.textures && !lab.card.value;

/** Changes as little as it takes for that place to show. */
export function bringIntoView(lab: Lab, slot: Slot): void {
  if (lab.card.peek()) lab.showCard(null);
  lab.patch({ textures: true, ...(!showsSlot(lab.settings.peek(), slot) && { scene: SLOTS[slot].scene }) });
}

/** A texture shown alone stands in the model's place, so it has to go. */
export function showModel(lab: Lab): void {
  if (lab.assets.peek().textures.yours) lab.assets.value = withoutTexture(lab.assets.peek(), "yours");
  bringIntoView(lab, "yours");
}
