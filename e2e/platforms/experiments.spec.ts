import { SLOW_CLAIMS, checkClaim } from "../claims";
import { test } from "../support/lab";

for (const [id, claim] of Object.entries(SLOW_CLAIMS)) test(id, ({ lab }) => checkClaim(lab, id, claim));
