// Stands in for the lab's window, so that any browser's driver can hold a frame with `evaluate` alone.

/** Holds the frame with a click at that point, and defines `window.ask`, which gives the page's answer to a request. */
window.hold = async ({ x, y }) => {
  // Or the recorder would go on using the last one, as it does a window that is still open.
  document.querySelector("iframe[hidden]")?.remove();
  const frame = Object.assign(document.createElement("iframe"), { hidden: true });
  await new Promise((onload) => document.body.append(Object.assign(frame, { onload, srcdoc: "" })));
  const lab = frame.contentWindow;
  // Made in the frame, so that the frame is the message's source.
  const post = new lab.Function("request", "parent.postMessage(request, '*')");
  const latest = {};
  let settle;
  lab.addEventListener("message", ({ data }) => {
    Object.assign(latest, data);
    if (data.blendLab === "done" || (data.blendLab === "hello" && !latest.state)) settle();
  });
  const answer = () => new Promise((resolve) => (settle = resolve));
  window.ask = async (request) => {
    post(request);
    await answer();
    const { recording, state, error, textures } = latest;
    return { recording, state, error, samplers: textures?.map(({ sampler }) => sampler) };
  };

  window.open = () => lab;
  window.blendLabRecorder.inspect(location.origin);
  document.querySelector("[popover]").dispatchEvent(new MouseEvent("click", { clientX: x, clientY: y }));
  await answer();
  latest.state = "greeted";
  return window.ask({ blendLab: "ready" });
};
