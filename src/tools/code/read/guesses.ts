// Everything that the reader guesses from the names that a programmer chose. An API's own names are in apis/.

export const NAMED = {
  // Functions
  /** initGL, onStart: it runs first and once, so what it sets holds in other functions. */
  setUp: /init|set_?up|^(?:on_?)?start$|load|create|config|constructor|^main$/i,
  /** endWater, restoreState: what it sets is not drawn with. */
  cleanUp: /^_*(?:end|restore|reset|post|after|finish|unbind|clean|pop)/i,
  /** `dispose() {`, or the `return () =>` of a React effect. */
  destructorHead: /\breturn ?\(\) ?=>|\b(?:dispose|destroy|unmount|cleanup)\(\) ?\{/i,
  /** glDrawArrays, drawWater: it draws. */
  draw: /^(?:glBegin$|glCallLists?$|(?:q?gl|IDirect3DDevice\w+_)?(?:multi)?draw(?!Buffer))/i,
  /** renderWater, glutSolidCube: it probably draws. */
  likelyDraw: /draw|render|paint|submit|show|display|blit|emit|Solid|Sphere/i,
  /** DrawIndexed, RenderWater: it uses the Direct3D states that are bound. */
  direct3DDraw: /draw|render(?!Target)/i,
  /** glutCreateWindow: the text is a whole program. */
  opensContext: /^getContext$|Create(?:Window|Context|Device)$/i,
  /** ReadTint(tint): it writes to its argument. */
  getter: /^(?:get|read|load|query|fetch|parse|calc|compute|fill)/i,
  /** setTint(&tint): it only reads its argument. */
  setter: /^(?:q?gl|vk|wgpu)|set|create|clear|bind|upload|push|write|draw|print|sizeof/i,
  /** F2DW(end), floatBits(end): it gives a float's bits. */
  floatBits:
    /^(?:(?:f|flt|float)_?(?:2|to|as)_?(?:dw|dword|d|u?int\d*|bits)(?:bits)?|(?:as|to)_?(?:dword|uint|bits)|(?:float_?)?bits\w*|(?:dw|dword)_?from_?f(?:loat)?|SingleToU?Int32Bits)$/i,
  /** gluPerspective(…, near, far) */
  projection: /perspective|^(?:gl)?Frustumf?$/i,
  /** drawSkybox: it covers the clear colour. */
  sky: /sky(?!_?col)/i,

  // Variables
  /** m_end, mEnd, end_: a member, which code outside the text may set. */
  member: /^m_|^m[A-Z]|_$/,
  /** Settings::end, this.end: the same variable as a bare `end`. */
  classOrThis: /^(?:this|self|[A-Z]\w*[a-z]\w*)$/,
  /** ALPHA_FACTORS: a macro, which may stand for several arguments. */
  macro: /^(?!GL_|D3D|VK_|TRUE$|FALSE$|NULL$)[A-Z][A-Z_\d]+$/,
  /** glDisable, FALSE: an arm that is full of these switches things off. */
  off: /disable|^(?:GL_|VK_)?false$|none$|^NoBlending$/i,
  /** gl, GLES20, ctx: an OpenGL context or binding. */
  glOwner: /^(?:[_#]?gl(?:es)?\d*|ctx|context)$/i,
  /** g_src, fFogEnd: in an effect file, a variable and not a misspelt keyword. */
  effectVariable: /^(?:[gm]_|[gfb][A-Z]|_)/,
  /** waterMat.opacity */
  material: /material|mat$/i,
  /** world.background */
  scene: /scene|world/i,

  // Shaders
  /** vert, VS, water_vs_main */
  vertexShader: /vert|^vs|vs(?:_?main)?$/i,
  /** fogColor, uHaze */
  fog: /fog|haze|mist/i,
  /** foggedColor, fogAmount: named for fog, but not its colour. */
  notFogColor:
    /fogged|(?:no|un|pre|with|without)_?fog|fact|amount|dens|start|end$|weight|dist(?!.*colou?r$)/i,
  /** skyColor: it may serve as the fog's colour. */
  backdrop: /sky|clear|horizon|back/i,
  /** fogFactor, visibility: the weight of a fog's mix. */
  fogWeight: /fog|haze|visib/i,
  /** viewPos.z, mvPosition.z */
  viewSpace: /view(?!Dir)|eye|cam|mv|^ec|clip|proj|wvp|gl_Position|ftransform|VS\b/i,
  /** clipPos.w */
  clipSpace: /clip|proj|mvp|wvp|gl_Position|ftransform|PosH/i,
  /** length(worldPos): a distance from the origin, unless it is also named as `relative`. */
  worldSpace: /world|model/i,
  relative: /-|rel|dir|ray|delta/i,
  /** cameraPos.z: a place in the world, and no depth. */
  eyePosition: /cam(?:era)?_?pos|world/i,
  /** dot(toPixel, cameraForward) */
  viewDirection: /forward|cam\w*dir/i,
  /** LinearEyeDepth(depth): it gives camera z. */
  linearisesDepth: /lineari[sz]e|linear_?(?:eye_?)?depth|depthToViewZ/i,
  /** vFogDepth, dist: a distance that another stage has measured. */
  distance: /dist|depth|fog_?(?:frag)?coord|^[dzt]$|(?:view|eye|fog)_?z$|(?:view|eye|cam\w*)_?len/i,
  /** maxDistance, uDepth: a uniform, and so no such distance. */
  limit: /start|end(?!er)|begin|near|far|min|max/i,
  uniform: /^(?:u_|[ug][A-Z]|_)/,
};

/** Which of the lab's sliders a shader's uniform stands for. The first match counts. */
export const UNIFORM_ROLES: [name: RegExp, role: string][] = [
  [/^gl_Fog\.scale$|inv\w*range/i, "(1 / range)"],
  [/dens|thick/i, "density"],
  [/start|begin|near|min(?!g)/i, "start"],
  [/end(?!er)|far|max|stop/i, "end"],
  [/range|span|length|width/i, "range"],
];
