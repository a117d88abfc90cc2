// The parts of tools that the core calls. Beside the panels in dock/tools.ts, this is its only way into src/tools.
export const loadTool = {
  pixelHistory: () => import("../tools/inspector/measure/pixel-history"),
  experiments: () => import("../tools/gallery/experiments"),
  experimentFixes: () => import("../tools/gallery/experiments/fixes"),
  experimentSearch: () => import("../tools/gallery/search"),
  codeWriter: () => import("../tools/export/write"),
  exportedCode: () => import("../tools/export/code"),
  codeReader: () => import("../tools/code/read"),
  pastedCode: () => import("../tools/code/pasted"),
  heldPage: () => import("../tools/recorder/held-page"),
  fileReaders: () => import("../tools/files/drop/open"),
};
