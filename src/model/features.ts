/** What the device can do beyond core WebGL2. */
export interface Features {
  /** Half-float targets that can be blended into. */
  floatTargets: boolean;
  anisotropy: boolean;
  dualSource: boolean;
}

export const ALL_FEATURES: Features = { floatTargets: true, anisotropy: true, dualSource: true };
