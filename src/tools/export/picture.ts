import { messageOf } from "../../model/errors";
import { button, el, fill } from "../../ui/dom";
import { download } from "../../ui/download";
import { notify } from "../../ui/notices";
import type { Tool } from "../../ui/dock/tool";
import { Lifetime } from "../../ui/widgets/widgets";

export const mount: Tool = (body, { view }) => {
  const lifetime = new Lifetime();
  const size = el("p", { class: "quiet" });
  const save = async (): Promise<void> => {
    const png = view.renderer.lost ? null : await view.toPng();
    if (!png) throw new Error("There is no picture to save just now.");
    download("blend-lab.png", png);
  };
  fill(
    body,
    size,
    button("Save PNG", () => void save().catch((error) => notify("file", "error", messageOf(error)))),
  );
  lifetime.effect(() => {
    const { width, height } = view.size.value;
    fill(size, `The scene at full quality, ${width}×${height} pixels, without the controls.`);
  });
  return lifetime.stop;
};
