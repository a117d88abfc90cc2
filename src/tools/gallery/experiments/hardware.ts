// How old hardware made its fog.
import { type Experiment, versus } from "./experiment";

export const HARDWARE: Experiment[] = [
  {
    id: "table-size",
    title: "A fog table",
    subtitle: "Table fog",
    text: "Old hardware looked f up in a table and did not work it out. With only 8 entries there are only 8 amounts of fog, and they show as bands.",
    tryThis: "Under More fog, raise the table size until the bands go.",
    phrases: "fog table, fog band",
    settings: {
      scene: "plain",
      camera: { phi: 76, radius: 95 },
      fog: { start: 40, range: 130, stage: "table", tableSize: 8 },
    },
    sides: versus("per pixel", "8 entries", { fog: { stage: "pixel" } }),
  },
  {
    id: "affine",
    title: "Vertex fog without perspective",
    subtitle: "Affine interpolation",
    text: "Early cards spread a vertex's f evenly across the screen. But far ground is crowded into few pixels, so the far vertices' fog creeps toward you.",
    tryThis: "Raise the tessellation: small triangles hide it.",
    phrases: "affine, fog interpolation",
    settings: {
      scene: "plain",
      ground: { tessellation: 8 },
      camera: { phi: 72, radius: 70 },
      fog: { stage: "vertex", distance: "eye", interpolation: "affine", start: 70, range: 280 },
    },
    sides: versus("perspective", "affine", { fog: { interpolation: "perspective" } }),
  },
  {
    id: "flat",
    title: "One f for a whole triangle",
    subtitle: "Flat shading",
    text: "Flat interpolation gives each triangle the f of its first vertex. The fog then shows the mesh, facet by facet.",
    tryThis: "Lower the tessellation, or look at the wireframe under Views.",
    phrases: "fog flat/triangle",
    settings: {
      scene: "plain",
      camera: { phi: 62, radius: 110 },
      fog: { stage: "vertex", interpolation: "flat", start: 50, range: 170 },
    },
    sides: versus("perspective", "flat", { fog: { interpolation: "perspective" } }),
  },
  {
    id: "supplied",
    title: "Fog painted on the vertices",
    subtitle: "Fog coordinates",
    text: "Direct3D let a program give each vertex its own f, as a byte. Here it paints mist by altitude. It takes no notice of where you stand.",
    tryThis: "Zoom in and out: the mist stays as it is.",
    phrases: "fog coordinate/specular",
    settings: { fog: { formula: "supplied" } },
  },
  {
    id: "ramp",
    title: "The legacy ramp",
    subtitle: "Depth cueing",
    text: "The oldest Direct3D renderer had no fog colour. It multiplied by f, so things faded to black, which passes for fog only at night.",
    tryThis: "Make the fog colour black, and the sky matches.",
    phrases: "fog dark",
    settings: { fog: { apply: "ramp" } },
    sides: versus("mix", "ramp", { fog: { apply: "mix" } }),
  },
];
