/** What the device can do beyond core WebGL2. */
export interface Features {
  /** Half-float targets that can be blended into. */
  floatTargets: boolean;
  /** Whether the sampler filters anisotropically. If not, the shader does. */
  anisotropy: boolean;
  dualSource: boolean;
  /** Whether the CPU does the drawing. */
  software: boolean;
}

export const ALL_FEATURES: Features = {
  floatTargets: true,
  anisotropy: true,
  dualSource: true,
  software: false,
};
