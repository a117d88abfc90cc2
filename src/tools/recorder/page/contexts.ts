// Hooks WebGL contexts and their extensions, and passes their calls to one listener.
import type { Realm } from "./canvases";
import type { Gl } from "./gl/state";
import { Hooks, type Interceptor } from "./hooks";

/** The calls that set state, upload or draw, with getError, transform feedback and the deletion of what a draw uses. */
const WATCHED =
  /^(active|(begin|end)Transform|bind(?!Attrib)|blend|blit|buffer|clear|color|compressed|copy|cull|delete(?!Query|Sync|Shader)|depth|disable|draw(?!ing)|enable|framebuffer|front|generate|getError|invalidate|line|multi|pixel|polygon|readBuffer|sample|scissor|stencil|tex(?!Storage)|uniform|use|vertex|viewport)/;
/** The extensions that have such calls, such as WEBGL_multi_draw and OES_vertex_array_object. */
const WITH_CALLS = /draw|instanced|vertex_array/;

let listener: Interceptor<Gl> | undefined;
/** The context of each extension. */
const owners = new WeakMap<object, Gl>();

const relay: Interceptor<Gl> = (self, run, ...call) => {
  const gl = owners.get(self) ?? self;
  return listener && gl.canvas ? listener(gl, run, ...call) : run();
};

const prototypesOf = (realm: Realm): object[] =>
  [realm.WebGLRenderingContext, realm.WebGL2RenderingContext]
    .filter(Boolean)
    .map(({ prototype }) => prototype);

function hookExtension(hooks: Hooks, gl: Gl, extension: unknown): unknown {
  if (!extension) return extension;
  owners.set(extension, gl);
  hooks.add(Object.getPrototypeOf(extension) as object, WATCHED, relay);
  return extension;
}

export function listenToContexts(hooks: Hooks, realms: Realm[], intercept: Interceptor<Gl>): void {
  listener = intercept;
  hooks.onRemove(() => (listener = undefined));
  for (const prototype of realms.flatMap(prototypesOf)) hooks.add(prototype, WATCHED, relay);
}

/** Passes the calls that `work` makes to another listener. The contexts must be hooked already. */
export function listenDuring(intercept: Interceptor<Gl>, work: () => void): void {
  const usual = listener;
  listener = intercept;
  try {
    work();
  } finally {
    listener = usual;
  }
}

/** Hooks a context's extensions, and the bound copies of their calls that engines put on the context. */
export function listenToExtensions(hooks: Hooks, gl: Gl): void {
  hooks.add(gl, WATCHED, (_, ...call) => relay(gl, ...call));
  for (const name of gl.getSupportedExtensions() ?? [])
    if (WITH_CALLS.test(name)) hookExtension(hooks, gl, gl.getExtension(name));
}

/** Hooks for good, so that `const draw = gl.drawArrays.bind(gl)` in a later script keeps a hooked method. */
export function hookBeforeThePage(): void {
  const hooks = new Hooks();
  for (const prototype of prototypesOf(window)) {
    hooks.add(prototype, WATCHED, relay);
    hooks.add<Gl>(prototype, /^getExtension$/, (gl, run) => hookExtension(hooks, gl, run()));
  }
}
