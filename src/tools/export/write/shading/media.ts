// The twins of shaders/medium.glsl, in any language. Pixel tests hold them equal.
import type { FogState } from "../../../../model/pipeline/fog";
import { float, lines } from "../text";
import { type Language, vec3 } from "./languages";

interface MediumCode {
  definition: string;
  /** The mean density along `ray`, from `eye`. */
  call: string;
}

const altitudes = ({ base }: FogState): string => `eye.y - ${float(base)}, eye.y + ray.y - ${float(base)}`;

export const MEDIA: Record<FogState["medium"], ((language: Language, fog: FogState) => MediumCode) | null> = {
  uniform: null,

  layered: ({ define, local }, fog) => ({
    call: `meanOfLayer(${altitudes(fog)}, ${float(fog.top - fog.base)})`,
    definition: lines(
      "// The mean, between two altitudes, of a density that falls from 1 at 0 to nothing at its thickness.",
      define("float", "meanOfLayer", { y0: "float", y1: "float", thickness: "float" }, [
        local("float", "low", "min(y0, y1)"),
        local("float", "rise", "max(abs(y1 - y0), 1e-6)"),
        local("float", "band", "max(thickness, 1e-3)"),
        local("float", "atBase", "clamp(-low / rise, 0.0, 1.0)"),
        local("float", "atTop", "clamp((band - low) / rise, 0.0, 1.0)"),
        local("float", "halfWay", "low + rise * 0.5 * (atBase + atTop)"),
        "return atBase + (atTop - atBase) * clamp(1.0 - halfWay / band, 0.0, 1.0);",
      ]),
    ),
  }),

  height: ({ define, local, expression }, fog) => ({
    call: `meanOfHeight(${altitudes(fog)}, ${float(fog.falloff)})`,
    definition: lines(
      "// The mean of e^(-falloff * altitude) between two altitudes. For a level ray a series takes over.",
      define("float", "meanOfHeight", { y0: "float", y1: "float", falloff: "float" }, [
        local("float", "densest", "exp(min(-falloff * min(y0, y1), 40.0))"),
        local("float", "x", "falloff * abs(y1 - y0)"),
        `return densest * ${expression.choose("x < 0.01", "1.0 - x / 2.0 + x * x / 6.0", "(1.0 - exp(-x)) / x")};`,
      ]),
    ),
  }),

  volume: (language, fog) => ({
    call: `meanOfSphere(ray, ${vec3(language, fog.center)} - eye, ${float(fog.radius)})`,
    definition: lines(
      "// The share of the ray that lies inside a sphere.",
      language.define("float", "meanOfSphere", { ray: "vec3", toCenter: "vec3", radius: "float" }, [
        language.local("float", "range", "max(length(ray), 1e-6)"),
        language.local("float", "closest", "dot(toCenter, ray) / range"),
        language.local("vec3", "miss", "toCenter - ray * (closest / range)"),
        language.local("float", "halfChord", "sqrt(max(radius * radius - dot(miss, miss), 0.0))"),
        "return (clamp(closest + halfChord, 0.0, range) - clamp(closest - halfChord, 0.0, range)) / range;",
      ]),
    ),
  }),
};
