// The experiments' pictures. `npm run thumbnails` draws them.
import { el } from "../../ui/dom";

const ADDRESSES = import.meta.glob<string>("./thumbnails/*.webp", { eager: true, import: "default" });

export const thumbnailOf = (id: string): HTMLElement =>
  el("img", { loading: "lazy", alt: "", src: ADDRESSES[`./thumbnails/${id}.webp`] });
