// Warnings on what engines do round their blended draws: a fog pass, a depth pre-pass and soft particles.
import { toHex } from "../math";
import { isFromDepthBuffer } from "../pipeline/fog";
import { allowsPrepass, writesDepth } from "../settings/availability";
import type { Settings } from "../settings/settings";
import { addsLight, changesNothing, hidesDest } from "./blend-facts";
import { type Check, fix, withItsFog } from "./warning";

/** From farther than this, the line where a sprite meets the ground is too small to see. */
const CLOSE_TO_SPRITES = 30;

const passComesLast = ({ fog, order }: Settings): boolean =>
  isFromDepthBuffer(fog) && (fog.stage === "post" || order === "blended-first");

export const blendedDrawsHaveFog = (settings: Settings): boolean =>
  settings.fog.enabled && settings.fog.skips === "nothing" && !passComesLast(settings);

const hasPrepass = (settings: Settings): boolean => settings.depthPrepass && allowsPrepass(settings);

export const postFogOnBlended: Check = (settings, subject) => {
  const writes = writesDepth(settings) || hasPrepass(settings);
  if (!passComesLast(settings) || (writes && hidesDest(settings.blend, subject))) return false;
  const order = settings.order === "blended-first" ? "back-to-front" : settings.order;
  return {
    id: "post-fog-on-blended",
    title: "Blended draws get the wrong fog",
    cause: `The fog pass knows one depth for each pixel, so ${writes ? "what lies behind a blended surface takes that surface's fog" : "a blended surface takes the fog of what lies behind it"}.`,
    keys: ["fog.stage"],
    fixes: withItsFog("Run the pass before the blended draws", {
      fog: { stage: "deferred", skips: "nothing" },
      ...(order !== settings.order && { order }),
    }),
  };
};

export const fogSkipped: Check = (settings, subject) => {
  const { fog, blend } = settings;
  if (!fog.enabled || fog.skips === "nothing" || passComesLast(settings)) return false;
  return (
    !changesNothing(blend, subject) &&
    !addsLight(blend, subject) && {
      id: "fog-skipped",
      title: "Blended draws stand out of the fog",
      cause: "Their shader has no fog, so they stay sharp while everything round them fades.",
      keys: ["fog.skips", "fog.enabled"],
      fixes: withItsFog("Give them fog", { fog: { skips: "nothing" } }),
    }
  );
};

export const skyFogged: Check = ({ fog, background, scene }) =>
  isFromDepthBuffer(fog) &&
  fog.sky &&
  (scene === "dawn" || (!background.linked && toHex(background.color) !== toHex(fog.color))) && {
    id: "sky-fogged",
    title: "The fog pass covers the sky",
    cause: "The sky writes no depth, so the pass takes it to lie on the far plane.",
    keys: ["fog.sky", "fog.stage"],
    fixes: [fix("Skip pixels with no depth", { fog: { sky: false } })],
  };

export const showsOwnInside: Check = (settings, subject) =>
  subject.closed &&
  writesDepth(settings) &&
  !hasPrepass(settings) &&
  allowsPrepass(settings) &&
  !hidesDest(settings.blend, subject) && {
    id: "shows-own-inside",
    title: "A blended object shows its own inside",
    cause: "Depth write does not stop that: far faces that are drawn first stay under the near ones.",
    keys: ["depthWrite", "depthPrepass"],
    fixes: [fix("Draw its depth first", { depthPrepass: true })],
  };

export const prepassCutsHoles: Check = (settings, { holed }) =>
  holed &&
  hasPrepass(settings) && {
    id: "prepass-cuts-holes",
    title: "The depth pre-pass cuts holes",
    cause: "The clear parts of a surface write depth too, and hide the rest of the same object.",
    keys: ["depthPrepass"],
    fixes: [fix("Turn the pre-pass off", { depthPrepass: false })],
  };

export const hardSpriteEdges: Check = ({ scene, sprites, camera, order }) =>
  scene === "embers" &&
  sprites.count > 0 &&
  sprites.softness === 0 &&
  order !== "blended-first" &&
  (sprites.groundSmoke || camera.radius <= CLOSE_TO_SPRITES) && {
    id: "hard-sprite-edges",
    title: "Sprites end in a hard line",
    cause: "A sprite is flat, so the depth test cuts it off where it meets the ground.",
    keys: ["sprites.softness"],
    fixes: [fix("Use soft particles", { sprites: { softness: 3 } })],
  };
