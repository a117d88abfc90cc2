// Building DOM. Strings always become text nodes, so users' text can never turn into markup.
import { toHex } from "../model/math";

export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined | ((event: Event) => void)>;

/** SRC_ALPHA, ONE, fog.start, blendFunc: names that a browser's translation must leave alone. */
const API_NAME =
  /\b([A-Z][A-Z\d]*(?:_[A-Z\d]+)+|ONE|ZERO|ADD|SUBTRACT|MIN|MAX|[a-z]{2,}(?:\.[a-z]\w+|[A-Z]\w+)+)\b/;
const PROSE = new Set(["p", "li", "dd", "th", "td", "h3", "strong"]);
const CODE = new Set(["code", "pre", "kbd", "textarea"]);

const withNamesMarked = (text: string): Child[] =>
  text.split(API_NAME).map((part, index) => (index % 2 ? el("span", { translate: "no" }, part) : part));

export function fill<Parent extends Element>(parent: Parent, ...children: (Child | Child[])[]): Parent {
  const all = children
    .flat()
    .flatMap((child) =>
      typeof child === "string" && PROSE.has(parent.localName) ? withNamesMarked(child) : child,
    );
  parent.replaceChildren(...all.filter((child): child is Node | string => Boolean(child)));
  return parent;
}

/** A function is a listener for the event of that name. `false` and `undefined` take the attribute away. */
export function assign<Target extends Element>(element: Target, attributes: Attributes): Target {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value === undefined || (value === false && !name.startsWith("aria-")))
      element.removeAttribute(name);
    else element.setAttribute(name, String(value));
  }
  return element;
}

export const el = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Child | Child[])[]
): HTMLElementTagNameMap[Tag] =>
  fill(assign(document.createElement(tag), { translate: CODE.has(tag) && "no", ...attributes }), ...children);

export const svg = <Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Child | Child[])[]
): SVGElementTagNameMap[Tag] =>
  fill(assign(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes), ...children);

export const button = (
  label: Child | Child[],
  click: () => void,
  attributes: Attributes = {},
): HTMLButtonElement => el("button", { type: "button", class: "button", click, ...attributes }, label);

export const closeButton = (label: string, click: () => void): HTMLButtonElement =>
  button("×", click, { class: "close", "aria-label": label });

export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

export function swatch(color: readonly number[]): HTMLElement {
  const element = el("span", { class: "swatch" });
  element.style.background = `#${toHex(color.slice(0, 3))}`;
  return element;
}

/** Sets an equation: "_" makes the next character a subscript, and "^" raises the rest. */
export function maths(text: string): HTMLElement {
  const [base, exponent] = text.split("^");
  const parts = base.split(/_(.)/).map((part, index) => (index % 2 ? el("sub", {}, part) : part));
  return el("span", { class: "maths", translate: "no" }, parts, exponent && el("sup", {}, exponent));
}

/** A number with no more digits than a reader needs. */
export const brief = (value: number, digits = 4): string =>
  String(Number(value.toPrecision(digits))).replace("-", "−");

/** Calls `move` for as long as a pointer that went down on `element` is held. */
export function onDrag(element: HTMLElement | SVGElement, move: (event: PointerEvent) => void): void {
  const target: GlobalEventHandlers = element;
  target.addEventListener("pointerdown", (event) => element.setPointerCapture(event.pointerId));
  target.addEventListener("pointermove", (event) => {
    if (element.hasPointerCapture(event.pointerId)) move(event);
  });
}

export const ARROWS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Calls `move` with the direction of an arrow key pressed on `element`: x right, y down, ten times as far with Shift. */
export function onArrows(element: GlobalEventHandlers, move: (x: number, y: number) => void): void {
  element.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key];
    // With Num Lock off, the numpad's 2 is an arrow too, and has chosen a mode already.
    if (!arrow || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const stride = event.shiftKey ? 10 : 1;
    move(stride * arrow[0], stride * arrow[1]);
  });
}
