// Fixes to the order of a frame's draws, and to what they read of its depth.
import { lines } from "../../../export/write/text";
import { type FixRule, byLanguage, setMaterial } from "../fix";
import { shaderFunction } from "../shader-functions";
import { farToNear, sortedDraws } from "../sorting";

const BY_DISTANCE_THREE = lines(
  "const eye = new THREE.Vector3();",
  "scene.onBeforeRender = (renderer, scene, camera) => camera.getWorldPosition(eye);",
  "const distance = ({ object }) => object.getWorldPosition(new THREE.Vector3()).distanceTo(eye);",
  "renderer.setTransparentSort((a, b) => a.renderOrder - b.renderOrder || distance(b) - distance(a));",
);

const SOFT_THREE = `const size = renderer.getDrawingBufferSize(new THREE.Vector2());
const solid = new THREE.WebGLRenderTarget(size.x, size.y, { depthTexture: new THREE.DepthTexture(size.x, size.y) });
const uniforms = { solidDepth: { value: solid.depthTexture }, planes: { value: new THREE.Vector2() } };
// Each frame first draws the scene without the smoke, for its depth.
scene.onBeforeRender = (renderer, scene, camera, target) => {
  if (target === solid) return;
  uniforms.planes.value.set(camera.near, camera.far);
  material.visible = false;
  renderer.setRenderTarget(solid);
  renderer.render(scene, camera);
  renderer.setRenderTarget(target);
  material.visible = true;
};
material.onBeforeCompile = (shader) => {
  Object.assign(shader.uniforms, uniforms);
  shader.fragmentShader = "uniform sampler2D solidDepth; uniform vec2 planes;\\n" + shader.fragmentShader.replace(/}[^}]*$/, \`
    vec2 depths = vec2(texelFetch(solidDepth, ivec2(gl_FragCoord.xy), 0).r, gl_FragCoord.z);
    vec2 z = planes.x * planes.y / (planes.y - depths * (planes.y - planes.x));
    gl_FragColor.a *= clamp((z.x - z.y) / 3.0, 0.0, 1.0); // it fades over 3 units
  }\`);
};
material.depthWrite = false;
material.needsUpdate = true;`;

export const ORDER_FIXES = {
  "sort-without-depth-write": {
    label: "Draw opaque things first, and then blended ones from far to near",
    three: () => [
      setMaterial({ transparent: true, depthWrite: false }),
      { do: "reorder", place: "by-depth" },
    ],
    written: sortedDraws,
  },
  "sort-by-distance": {
    label: "Sort by the distance to the eye",
    written: (api) => (api === "threejs" ? BY_DISTANCE_THREE : farToNear(api)),
  },
  "split-at-water": {
    label: "Draw what is beyond the water, then the water, then the rest",
    written: byLanguage({
      javascript: lines(
        "// blended is sorted from far to near, and leaves the water out.",
        "const isBeyond = ({ center }) => center[1] < water.center[1] === eye[1] > water.center[1];",
        "blended.filter(isBeyond).forEach(draw);",
        "draw(water);",
        "blended.filter((thing) => !isBeyond(thing)).forEach(draw);",
      ),
      cpp: lines(
        "// blended is sorted from far to near, and leaves the water out.",
        "auto isBeyond = [&](auto& thing) { return (thing.center.y < water.center.y) == (eye.y > water.center.y); };",
        "for (auto& thing : blended) if (isBeyond(thing)) draw(thing);",
        "draw(water);",
        "for (auto& thing : blended) if (!isBeyond(thing)) draw(thing);",
      ),
      unity:
        'Tags { "Queue" = "Transparent-1" } // for the water, and "Transparent-2" for what lies under it',
      threejs: lines(
        "// object is the water, and the camera is above it.",
        "const height = (thing) => thing.getWorldPosition(new THREE.Vector3()).y;",
        "scene.traverse((other) => {",
        "  if (other.material?.transparent) other.renderOrder = Math.sign(height(other) - height(object));",
        "});",
      ),
    }),
  },
  // three.js fogs each material in its own shader.
  "fog-before-blending": {
    label: "Run the fog pass before the blended draws",
    written: byLanguage({
      javascript: lines(
        "opaque.forEach(draw);",
        "drawFogPass();",
        "blended.forEach(drawWithFog); // with fog in the draw's own shader",
      ),
      cpp: lines(
        "for (auto& thing : opaque) draw(thing);",
        "drawFogPass();",
        "for (auto& thing : blended) drawWithFog(thing); // with fog in the draw's own shader",
      ),
      unity: lines(
        "[ImageEffectOpaque] // and give transparent shaders UNITY_APPLY_FOG",
        "void OnRenderImage(RenderTexture source, RenderTexture target) { Graphics.Blit(source, target, fogMaterial); }",
      ),
    }),
  },
  "soft-particles": {
    label: "Fade it as it nears what is behind it",
    written: (api) =>
      api === "threejs"
        ? SOFT_THREE
        : shaderFunction(api, {
            name: "soften",
            inputs: {
              viewPosition: "vec3",
              solidDepth: "float",
              nearPlane: "float",
              farPlane: "float",
              softness: "float",
            },
            about: `solidDepth is the opaque draws' depth buffer at this pixel, from 0 at the near plane to 1.`,
            body: (language) => [
              language.local(
                "float",
                "solidZ",
                "nearPlane * farPlane / (farPlane - solidDepth * (farPlane - nearPlane))",
              ),
              language.local("float", "fade", "clamp((solidZ - abs(viewPosition.z)) / softness, 0.0, 1.0)"),
              `return ${language.types.vec4}(color.rgb, color.a * fade);`,
            ],
          }),
  },
} satisfies Record<string, FixRule>;
