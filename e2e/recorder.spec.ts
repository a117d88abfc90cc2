// dist/recorder.js on pages of plain WebGL. platforms/engines.spec.ts has the engines.
import { readFileSync } from "node:fs";
import { PNG } from "pngjs";
import { FACTORS, OPERATIONS } from "../src/model/pipeline/blend";
import { DESKTOP, expect, nextFrames, openTool, press } from "./support/lab";
import { gap, pixel } from "./support/pictures";
import { CLEAR, GLASS, GLOW, PLAIN_CHECKS, WALL, near } from "./support/plain-scenes";
import { AT, recordScene, show, test } from "./support/recorder";

test.use({ viewport: { width: 120, height: 80 } });

test("the bookmarklet fits Firefox's 65,536 characters", async ({ page, open }) => {
  await page.setViewportSize(DESKTOP.viewport);
  await open();
  await openTool(page, "recording");
  const bookmarklet = await page.locator(".bookmarklet").evaluate(({ href }) => href);
  expect(bookmarklet.length).toBeLessThanOrEqual(65_536);
});

test.describe(() => {
  test.beforeEach(({ page, pages }) => page.goto(`${pages}/plain`));
  const record = (page, at = AT) => page.evaluate((given) => window.blendLabRecorder.record(given), at);
  const STILL = { steps: [CLEAR, WALL], onDemand: true };

  for (const webgl of [1, 2])
    for (const [name, check] of Object.entries(PLAIN_CHECKS)) {
      const isQuick = webgl === 2 && /outcome|chain/.test(name);
      test(`WebGL ${webgl}: ${name}${isQuick ? "" : " @slow"}`, ({ page }) => check(page, webgl));
    }

  test("errors, queries and transform feedback are left as they were", async ({ page }) => {
    await show(page, STILL);
    const { recording, errors, query, feedback } = await page.evaluate(
      async ([at, steps]) => {
        const { gl, frame } = window.shown;
        const within = (kind, work) => {
          const query = gl.createQuery();
          gl.beginQuery(kind, query);
          work();
          gl.endQuery(kind);
          return query;
        };
        const resultOf = async (query) => {
          while (!gl.getQueryParameter(query, gl.QUERY_RESULT_AVAILABLE))
            await new Promise(requestAnimationFrame);
          return Number(gl.getQueryParameter(query, gl.QUERY_RESULT));
        };
        const [clear, wall, hidden, glow] = steps;
        gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, gl.createBuffer());
        gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, 1024, gl.STREAM_READ);

        gl.enable(0);
        const recorded = window.blendLabRecorder.record(at);
        frame([clear, wall]);
        gl.lineWidth(-1);
        const occlusion = within(gl.ANY_SAMPLES_PASSED, () => frame([hidden]));
        // No program may be chosen while feedback is active.
        frame([glow]);
        const written = within(gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, () => {
          gl.beginTransformFeedback(gl.TRIANGLES);
          gl.drawArrays(gl.TRIANGLES, 0, 3);
          gl.endTransformFeedback();
        });
        return {
          recording: await recorded,
          errors: [gl.getError(), gl.getError(), gl.getError()].sort((a, b) => a - b),
          query: await resultOf(occlusion),
          feedback: await resultOf(written),
        };
      },
      [AT, [CLEAR, WALL, { z: 0.9 }, GLOW]],
    );
    expect({ errors, query, feedback }).toEqual({ errors: [0, 0x500, 0x501], query: 0, feedback: 1 });
    expect(recording.draws.map(({ inside }) => inside)).toEqual([undefined, "query", undefined, "feedback"]);
    expect(recording.draws[3].pixel).toMatchObject({ outcome: "drawn", after: near([0.6, 0.604, 0.6, 1]) });
    expect(recording.draws[3].pixel).not.toHaveProperty("source");
  });

  test("every factor and operation has the lab's name for it @slow", async ({ page }) => {
    const factors = Object.entries(FACTORS).filter(([name]) => !name.includes("src1"));
    const operations = Object.entries(OPERATIONS);
    await show(page, STILL);
    const { draws } = await page.evaluate(
      ([at, sources, equations]) => {
        const { gl, frame } = window.shown;
        const recorded = window.blendLabRecorder.record(at);
        for (const source of sources) frame([{ blend: `${source} ONE ONE ONE` }]);
        for (const equation of equations) {
          gl.blendEquation(gl[equation]);
          frame([{ blend: "alpha" }]);
        }
        gl.blendColor(0, 0, 0, 0.25);
        frame([{ blend: "ONE ONE_MINUS_CONSTANT_ALPHA ONE ONE" }]);
        return recorded;
      },
      [AT, ...[factors, operations].map((table) => table.map(([, { gl }]) => gl))],
    );
    expect(draws.pop().blend).toMatchObject({ dst: "inv-blend-factor", constant: [0.25, 0.25, 0.25, 0.25] });
    expect(draws.map(({ blend }, index) => (index < factors.length ? blend.src : blend.op))).toEqual(
      [...factors, ...operations].map(([name]) => name),
    );
  });

  test("multi-draw and instanced calls are recorded @slow", async ({ page }) => {
    for (const webgl of [1, 2]) {
      const steps = [CLEAR, { ...GLOW, call: "multi" }, { ...GLOW, call: "instanced" }];
      const { history } = await recordScene(page, { webgl, steps });
      expect(history.map(({ call, pixel }) => [call, pixel.fragments])).toEqual([
        ["multiDrawArraysWEBGL", 2],
        [webgl === 1 ? "drawArraysInstancedANGLE" : "drawArraysInstanced", 3],
      ]);
    }
  });

  test("a page that draws on demand is asked to move, and keeps its picture meanwhile @slow", async ({
    page,
  }) => {
    await page.setViewportSize({ width: 400, height: 300 });
    await show(page, STILL);
    const picture = () =>
      page.locator("canvas").screenshot({ style: "[popover] { display: none !important }" });
    const before = await picture();
    const recorded = record(page);
    await expect(page.getByRole("status")).toContainText("Move the scene");
    expect(await picture()).toEqual(before);
    await page.evaluate(() => window.shown.frame());
    expect((await recorded).draws).toHaveLength(1);
    await expect(page.getByRole("status")).toHaveCount(0);

    await Promise.all([expect(record(page)).rejects.toThrow("cancelled"), press(page, "Cancel")]);
  });

  test("of two frames that are drawn before one is shown, the last is recorded @slow", async ({ page }) => {
    await show(page, STILL);
    const { draws, transfers } = await page.evaluate(
      ([at, first, second]) => {
        const recorded = window.blendLabRecorder.record(at);
        window.shown.frame(first);
        requestAnimationFrame(() => window.shown.frame(second));
        return recorded;
      },
      [AT, [CLEAR, WALL, GLASS, GLOW], [CLEAR, WALL, { z: 0.9 }]],
    );
    expect(draws.map(({ pixel }) => pixel)).toMatchObject([{ outcome: "drawn" }, { hiddenBy: 0 }]);
    expect(transfers).toMatchObject([{ kind: "clear", beforeDraw: 0 }]);
  });

  test("the point is in CSS pixels, on the largest canvas that draws or on the one named @slow", async ({
    page,
  }) => {
    await show(page, { steps: [CLEAR, { shader: "graded" }] });
    const [large, small] = await page.evaluate(async (at) => {
      document.querySelector("canvas").style.cssText = "width: 192px; height: 256px; border: 10px solid";
      const [other, overlay] = [50, 900].map((side) =>
        document.body.appendChild(
          Object.assign(document.createElement("canvas"), { width: side, height: side }),
        ),
      );
      overlay.getContext("2d").fillRect(0, 0, 5, 5);
      const gl = other.getContext("webgl");
      setInterval(() => gl.clear(gl.COLOR_BUFFER_BIT), 10);
      return Promise.all([at, { ...at, canvas: other }].map((aim) => window.blendLabRecorder.record(aim)));
    }, AT);
    expect(large.pixel).toEqual({ x: 15, y: 3, final: near([15.5 / 255, 60.5 / 255, 0, 1]) });
    expect(small).toMatchObject({ canvas: { width: 50, webgl: 1 }, pixel: AT, draws: [] });
  });

  test("what cannot be recorded is refused in plain words @slow", async ({ page, pages }) => {
    await show(page, { steps: [CLEAR, WALL] });
    await expect(record(page, { x: "left", y: 1 })).rejects.toThrow("x and y must be numbers");
    await expect(record(page, { x: 500, y: 1 })).rejects.toThrow("outside the canvas");
    await show(page, STILL);
    const withOnly = (html) => page.evaluate((given) => void (document.body.innerHTML = given), html);
    await withOnly("");
    await expect(record(page)).rejects.toThrow("no canvas");
    await withOnly(`<iframe sandbox src="${pages}/plain"></iframe>`);
    await nextFrames(page);
    await expect(record(page)).rejects.toThrow("another origin");
    await withOnly("<canvas></canvas>");
    await page.locator("canvas").evaluate((canvas) => canvas.getContext("2d").fillRect(0, 0, 9, 9));
    await expect(record(page)).rejects.toThrow("2D canvas");
    await withOnly("<canvas></canvas>");
    await page.locator("canvas").evaluate((element) => {
      const canvas = element.transferControlToOffscreen();
      new Worker(URL.createObjectURL(new Blob([""]))).postMessage(canvas, [canvas]);
    });
    await expect(record(page)).rejects.toThrow("worker");
  });

  test("a lost context ends the recording, and the next one works @slow", async ({ page }) => {
    await show(page, STILL);
    const lost = page.evaluate((at) => {
      const recorded = window.blendLabRecorder.record(at);
      window.shown.frame();
      window.shown.gl.getExtension("WEBGL_lose_context").loseContext();
      return recorded;
    }, AT);
    await expect(lost).rejects.toThrow("lost its WebGL context");
    expect((await recordScene(page, { steps: [CLEAR, WALL] })).history).toHaveLength(1);
  });

  test("a canvas in a frame of the same origin is recorded @slow", async ({ page }) => {
    await show(page, STILL);
    const recording = await page.evaluate(
      async ([at, steps]) => {
        document.body.innerHTML = '<iframe src="/plain"></iframe>';
        const frame = document.querySelector("iframe");
        await new Promise((resolve) => frame.addEventListener("load", resolve));
        frame.contentWindow.show({ steps });
        return window.blendLabRecorder.record(at);
      },
      [AT, [CLEAR, WALL]],
    );
    expect(recording.pixel.final).toEqual(near(WALL.color));
  });

  test("CSS transforms and object-position do not move the pixel @slow", async ({ page }) => {
    await page.setViewportSize({ width: 400, height: 300 });
    await show(page, { steps: [CLEAR, { shader: "graded" }] });
    for (const [style, parentStyle = ""] of [
      ["transform: scaleX(-1)"],
      ["margin: 40px; rotate: 90deg; border: 3px solid; padding: 2px"],
      ["scale: 2 -1; margin: 60px", "transform: rotate(20deg) translate(50px)"],
      ["zoom: 2"],
      ["height: 200px; width: 96px; object-fit: contain; object-position: top"],
      ["height: 80px; width: 110px; object-fit: none; object-position: right 4px bottom 6px"],
      ["transform: perspective(150px) rotateY(35deg); margin: 20px"],
    ]) {
      const { left, top } = await page.locator("canvas").evaluate(
        (canvas, styles) => {
          [canvas.style.cssText, document.body.style.cssText] = styles;
          canvas.style.imageRendering = "pixelated";
          const box = canvas.getBoundingClientRect();
          return { left: box.left, top: box.top };
        },
        [style, parentStyle],
      );
      const [x, y] = [Math.round(left + 50), Math.round(top + 45)];
      const { pixel: recorded } = await record(page, { x: x - left, y: y - top });
      const shown = pixel(PNG.sync.read(await page.screenshot()), x, y);
      // The shader writes each pixel's place as its red and green.
      expect(
        gap(
          shown,
          recorded.final.map((value) => 255 * value),
        ),
        style,
      ).toBeLessThanOrEqual(1.01);
    }
  });

  test("a click in a scaled frame picks the pixel under it @slow", async ({ page }) => {
    await page.setViewportSize({ width: 400, height: 300 });
    await show(page, STILL);
    await page.evaluate(
      async (steps) => {
        document.body.innerHTML =
          '<iframe src="/plain" style="border: 5px solid; scale: 2; transform-origin: 0 0"></iframe>';
        const frame = document.querySelector("iframe");
        await new Promise((resolve) => frame.addEventListener("load", resolve));
        frame.contentWindow.show({ steps });
        window.blendLabRecorder.pick();
      },
      [CLEAR, WALL],
    );
    const [download] = await Promise.all([page.waitForEvent("download"), page.mouse.click(171, 131)]);
    expect(JSON.parse(readFileSync(await download.path(), "utf8")).pixel).toMatchObject({ x: 80, y: 60 });
  });

  test("draws through a method that was bound earlier are reported missing, and seen if the script came first @slow", async ({
    page,
  }) => {
    const scene = { steps: [CLEAR, { ...WALL, call: "bound" }] };
    await show(page, scene);
    const late = await record(page);
    expect(late).toMatchObject({ draws: [], live: expect.stringContaining("another picture") });
    expect(late.gaps).toEqual([
      expect.stringMatching(/does not end in the pixel's colour.*before the page's own/),
    ]);
    expect((await record(page, { x: 95, y: 0 })).gaps).toHaveLength(1);

    await page.addInitScript({ path: "dist/recorder.js" });
    await page.reload();
    const { recording, history } = await recordScene(page, scene);
    expect(history).toHaveLength(1);
    expect([recording.gaps, recording.live]).toEqual([undefined, undefined]);
  });

  test("a frame that builds on the last is not replayed, so recording does not move it on @slow", async ({
    page,
  }) => {
    const step = { ...GLOW, color: [0.2, 0, 0, 1], test: false };
    const padding = Array.from({ length: 8 }, () => ({ ...GLASS, left: 0.9, test: false }));
    for (const scene of [
      { attributes: { preserveDrawingBuffer: true, alpha: false }, steps: [step, ...padding] },
      { targets: { trail: {} }, steps: [{ ...step, into: "trail" }, { reads: "trail" }] },
      {
        targets: { a: {}, b: {} },
        steps: [{ reads: "a", into: "b" }, { ...step, into: "b" }, { reads: "b", into: "a" }, { reads: "a" }],
      },
    ]) {
      await show(page, { ...scene, onDemand: true });
      for (const red of [0.4, 0.6]) {
        const { pixel: recorded, live } = await page.evaluate((at) => {
          const recording = window.blendLabRecorder.record(at);
          window.shown.frame();
          return recording;
        }, AT);
        expect([recorded.final[0], live]).toEqual([
          expect.closeTo(red, 2),
          expect.stringContaining("builds on"),
        ]);
      }
    }
  });

  test("a page that draws from a timer is let go, and still answers @slow", async ({ page }) => {
    await show(page, STILL);
    const answers = await page.evaluate(async (at) => {
      setInterval(() => window.shown.frame(), 30);
      await window.hold(at);
      await new Promise((resolve) => setTimeout(resolve, 100));
      return [await window.ask({ blendLab: "ready" }), await window.ask({ blendLab: "pixel", x: 3, y: 4 })];
    }, AT);
    expect(answers[0].state).toBe("live");
    expect(answers[1].recording.pixel).toEqual({ x: 3, y: 4, final: near(WALL.color) });
  });

  test("a frame of too many draws is refused before any is read back @slow", async ({ page }) => {
    await show(page, STILL);
    const [message, reads] = await page.evaluate(async (at) => {
      const { gl } = window.shown;
      let reads = 0;
      const recording = window.blendLabRecorder.record(at);
      for (let draw = 0; draw <= 20_000; draw++) {
        if (draw === 10) gl.readPixels = () => reads++;
        gl.drawArrays(gl.TRIANGLES, 0, 0);
      }
      return [await recording.catch(String), reads];
    }, AT);
    expect([message, reads]).toEqual([expect.stringContaining("over 20000 draws"), 0]);
  });

  test("black text on a clear canvas is see-through, though it changes only alpha @slow", async ({
    page,
  }) => {
    const text = { ...GLASS, color: [0, 0, 0, 0.91], depthMask: true };
    const { warnings } = await recordScene(page, { steps: [{ clear: [0, 0, 0, 0] }, text, WALL] });
    expect(warnings).toMatchObject([
      { id: "depth-write-hides", cause: expect.stringContaining("is see-through here") },
    ]);
  });
});
