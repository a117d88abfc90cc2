import { SMALL, expect, test } from "./support/lab";
import { gap, luma, meanColor, pixel, places, shareDiffering, shareWhere } from "./support/pictures";

test("the black corners of an additive sprite change nothing under blend-aware fog, and glow under mix", async ({
  lab,
}) => {
  const corners = async (apply) => {
    await lab.use({ scene: "embers", antialias: false, sprites: { count: 120 }, fog: { apply } });
    const found = [];
    for (const [x, y] of places(SMALL, [0.3, 0.4, 0.42, 0.62]).filter((_, index) => index % 17 === 0)) {
      const { fragments } = await lab.inspect(x, y);
      found.push(
        ...fragments.filter(
          ({ object, outcome, lit }) => object.startsWith("sparks") && outcome === "drawn" && lit[0] === 0,
        ),
      );
    }
    expect(found.length).toBeGreaterThan(3);
    return found.map(({ before, after }) => 255 * gap(after, before.slice(0, 3)));
  };
  expect(Math.max(...(await corners("blend-aware")))).toBe(0);
  expect(Math.min(...(await corners("mix")))).toBeGreaterThan(5);
});

test("turning on the spot keeps a post's fog under range, and changes it under eye", async ({ lab }) => {
  const shot = { width: 400, height: 200, time: 0 };
  // The post on a bearing of 18.75°: straight ahead, then 30° to the right.
  const factors = async (distance) => {
    const found = [];
    for (const aside of [0, 30]) {
      await lab.use({ scene: "plain", camera: { yaw: 18.75 - aside }, fog: { distance } });
      const x = Math.floor(200 + (100 * Math.tan((aside * Math.PI) / 180)) / Math.tan(Math.PI / 8));
      found.push(
        (await lab.inspect(x, 75, shot)).fragments.find(({ object }) => object === "ring of posts").fogFactor,
      );
    }
    return found;
  };
  const [range, eye] = [await factors("range"), await factors("eye")];
  expect(Math.abs(range[1] - range[0])).toBeLessThan(1 / 255);
  expect(eye[1] - eye[0]).toBeCloseTo((119 * (1 - Math.cos(Math.PI / 6))) / 285, 2);
});

test("vertex fog nears pixel fog as the tessellation grows", async ({ lab }) => {
  const ground = [0, 0.5, 1, 1];
  const exact = luma(meanColor(await lab.picture({ scene: "plain" }), ground));
  const errors = [];
  for (const tessellation of [1, 8, 32, 200]) {
    errors.push(
      Math.abs(
        luma(
          meanColor(
            await lab.picture({ scene: "plain", ground: { tessellation }, fog: { stage: "vertex" } }),
            ground,
          ),
        ) - exact,
      ),
    );
  }
  expect(errors).toEqual(errors.toSorted((a, b) => b - a));
  expect(errors[0]).toBeGreaterThan(60);
  expect(errors[3]).toBeLessThan(1);
});

test("nothing pops at the far plane when the fog ends before it", async ({ lab }) => {
  const cutOff = async (range, travel) => {
    const withFar = (far) =>
      lab.picture({ scene: "plain", antialias: false, camera: { far, travel }, fog: { range } });
    return shareDiffering(await withFar(200), await withFar(2000), 1);
  };
  for (const travel of [0, 13, 27, 300]) expect(await cutOff(180, travel)).toBe(0);
  expect(await cutOff(500, 0)).toBeGreaterThan(0.005);
});

test("the wire crate can be clipped, blended or covered, and follows the cutoff", async ({ lab }) => {
  const crate = [0.45, 0.35, 0.75, 0.7];
  const near = { width: 320, height: 240, time: 0 };
  const withCutout = (cutout) => lab.picture({ fog: { enabled: false }, cutout }, near);
  const [clip, solid] = [await withCutout({}), await withCutout({ enabled: false })];
  const covered = (picture) => 1 - shareDiffering(picture, solid, 6, crate);
  expect(covered(await withCutout({ cutoff: 0.9 }))).toBeLessThan(covered(clip) - 0.05);
  for (const method of ["blend", "coverage"]) {
    const picture = await withCutout({ method });
    expect(shareDiffering(picture, clip, 6, crate), method).toBeGreaterThan(0.05);
    expect(shareDiffering(picture, solid, 6, crate), method).toBeGreaterThan(0.3);
  }
});

test("the views show what they name", async ({ lab }) => {
  const view = (name) => lab.picture({ scene: "book", view: name }, { ...SMALL, time: 0 });
  const [sky, hill, lake] = [
    [4, 4],
    [100, 110],
    [20, 72],
  ];
  const alpha = await view("alpha");
  expect([pixel(alpha, ...hill)[0], Math.round(pixel(alpha, ...lake)[0] / 2)]).toEqual([255, 64]);

  const { fragments } = await lab.inspect(...hill, { ...SMALL, time: 0 });
  const nearest = fragments.findLast(({ outcome }) => outcome === "drawn");
  const [depth, fog, overdraw] = [await view("depth"), await view("fog"), await view("overdraw")];
  expect(
    Math.abs(pixel(depth, ...hill)[0] - 255 * 2 ** (-1000 / (1000 - 999 * nearest.depth) / 75)),
  ).toBeLessThan(2);
  expect(Math.abs(pixel(fog, ...hill)[0] - 255 * (0.1 + 0.9 * (2 * nearest.fogFactor - 1)))).toBeLessThan(2);
  expect(pixel(overdraw, ...sky)).toEqual([0, 0, 0, 255]);
  expect(Math.abs(pixel(overdraw, ...hill)[1] - 255 * (0.1 + (fragments.length - 1) / 7))).toBeLessThan(2);
  expect(
    shareWhere(
      await view("wireframe"),
      await view("color"),
      (lines, plain) => luma(lines) > luma(plain) + 20,
    ),
  ).toBeGreaterThan(0.2);
});

test("leaving out hidden water changes no pixel, from any side", { tag: "@slow" }, async ({ lab }) => {
  for (let index = 0; index < 36; index++) {
    const camera = {
      theta: 47 * index,
      phi: 10 + ((index * 29) % 95),
      radius: 20 + ((index * 53) % 160),
      near: index % 6 ? 1 : 25,
    };
    const settings = {
      scene: ["book", "valley", "panes"][index % 3],
      camera,
      // One sample a pixel: with four, SwiftShader lets buried triangles smaller than a pixel show through.
      antialias: false,
      textures: false,
      fog: { enabled: false },
    };
    const shot = { ...SMALL, time: 20 + index / 3 };
    // A draw limit turns the saving off, even one that stops nothing.
    expect(
      shareDiffering(
        await lab.picture(settings, shot),
        await lab.picture({ ...settings, drawLimit: 1000 }, shot),
      ),
      JSON.stringify(settings),
    ).toBe(0);
  }
});
