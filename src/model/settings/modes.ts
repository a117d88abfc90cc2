import type { Patch, Settings } from "./settings";

export interface Mode {
  digit: number;
  label: string;
  description: string;
  textures: boolean;
  fog: boolean;
}

/** The book's keys 1 to 3. A mode is not stored: it is a name for two settings. */
export const MODES: Mode[] = [
  { digit: 1, label: "Lighting", description: "lighting only", textures: false, fog: false },
  { digit: 2, label: "Textures", description: "lighting and textures", textures: true, fog: false },
  { digit: 3, label: "Fog", description: "lighting, textures and fog", textures: true, fog: true },
];

export const modePatch = ({ textures, fog }: Mode): Patch => ({ textures, fog: { enabled: fog } });

export const modeOf = (settings: Settings): Mode | undefined =>
  MODES.find(({ textures, fog }) => textures === settings.textures && fog === settings.fog.enabled);
