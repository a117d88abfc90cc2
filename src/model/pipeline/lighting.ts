import type { Rgb, Vec3 } from "../math";

/** The way that the book's first light travels, as in shaders/lighting.glsl. */
const BOOK_SUN: Vec3 = [0.57735, -0.57735, 0.57735];

/** A scene's own lights, in place of the book's. They are amounts of light, and so are never decoded. */
export interface Lighting {
  /** What falls from straight above, and from straight below. */
  ambient: [above: Rgb, below: Rgb];
  /** Each with the unit direction in which it travels. The first is the one that the fog glows toward. */
  lights: { travel: Vec3; color: Rgb }[];
}

export const sunOf = (lighting: Lighting | undefined): Vec3 => lighting?.lights[0].travel ?? BOOK_SUN;
