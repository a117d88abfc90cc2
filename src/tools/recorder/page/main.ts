// The bookmarklet's script. Findings and fixes are left to the lab, since a bookmark has little room.
import { install } from "./install";
import { aimOf, recordOnce } from "./record";

install({
  async record(at) {
    if (at?.trials) throw new Error("Trials need recorder.js. The bookmarklet leaves them to the lab.");
    return (await recordOnce(aimOf(at))).recording;
  },
});
