// A switch for each of Dawn's tricks, to see what it does.
import { flag } from "./declare";

export const DAWN_FIELDS = {
  fresnel: flag("Fresnel water", true, "Makes the water clearer looking down than across."),
};
