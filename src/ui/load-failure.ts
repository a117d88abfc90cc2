import { linkTo } from "./input/address-bar";
import { NO_ASSETS } from "../model/pipeline/assets";
import { button, el } from "./dom";
import type { Lab } from "./lab";
import { notify } from "./notices";

const CAUSE =
  "Part of Blend Lab could not be loaded. The site may have been updated, or the connection lost.";

/** Tools and scenes load when first used, and after a new deployment their old files are gone. */
export function offerReloadOnLoadFailure(lab: Lab): void {
  const reload = (): void => {
    // A figure's link also says how it is presented, so it stays as it is.
    if (!document.body.matches(".figure, .opening, .failed"))
      history.replaceState(null, "", linkTo(lab.moment));
    location.reload();
  };
  window.addEventListener("vite:preloadError", ({ payload }) => {
    // Whoever asked for the code shows this error too, and the browser's own words name only a file.
    payload.message = CAUSE;
    const hasOwn = lab.assets.peek() !== NO_ASSETS || lab.diagnosis.peek() !== null;
    notify("load failure", "error", [
      el(
        "p",
        {},
        `${CAUSE} Reloading keeps your settings${hasOwn ? ", but not your own files or code" : ""}.`,
      ),
      button("Reload", reload),
    ]);
  });
}
