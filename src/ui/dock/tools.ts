// Every tool: the tab that it is under, and where its code loads from.
import type { ToolName } from "../lab";
import type { Tool } from "./tool";

export interface ToolEntry {
  /** The name of its tab, and of its panel. */
  tab: string;
  /** Its own name, where several tools share the tab. */
  section?: string;
  /** Whether it needs room for code. */
  wide?: boolean;
  load: () => Promise<{ mount: Tool }>;
}

export const TOOLS: Record<ToolName, ToolEntry> = {
  inspector: { tab: "Pixel", load: () => import("../../tools/inspector/inspector") },
  experiments: { tab: "Experiments", load: () => import("../../tools/gallery/experiment-tool") },
  compare: { tab: "Compare", load: () => import("../../tools/compare/compare") },
  views: { tab: "Views", load: () => import("../../tools/views/views") },
  paste: { tab: "Import", section: "Code", wide: true, load: () => import("../../tools/code/paste-tool") },
  files: { tab: "Import", section: "Files", load: () => import("../../tools/files/files") },
  recording: {
    tab: "Import",
    section: "Recording",
    load: () => import("../../tools/recorder/recorder-tool"),
  },
  link: { tab: "Export", section: "Link", load: () => import("../../tools/export/link") },
  embed: { tab: "Export", section: "Embed", load: () => import("../../tools/export/embed") },
  code: { tab: "Export", section: "Code", wide: true, load: () => import("../../tools/export/code") },
  picture: { tab: "Export", section: "Picture", load: () => import("../../tools/export/picture") },
  help: { tab: "Help", load: () => import("./help") },
};
