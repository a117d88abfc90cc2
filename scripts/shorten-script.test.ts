import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { shortenScript } from "./shorten-script";

test("a shortened script does the same, and keeps the names that others know", () => {
  const script = `(function () {
    class Counter {
      timesCounted = 0; hiddenBy = 1; namedInAString = 2;
      countOnceMore(gl) { return ++this.timesCounted + gl.BLEND + gl.READ_BUFFER; }
      ownAndOthers(first = this.hiddenBy) {
        const other = { hiddenBy: 9, read() { return this.hiddenBy; } };
        return [first, this.hiddenBy, (() => this.hiddenBy)(), other.read(), this.missing, this.missing === void 0, Math.max(this.hiddenBy, 2)];
      }
      toString() { return "counter"; }
    }
    const counter = new Counter(), nothing = globalThis.missing;
    const asked = [gl.getParameter(1), gl.getParameter(2), gl?.getParameter(3), nothing?.getParameter(4), 5..toFixed(1)];
    globalThis.result = [counter.countOnceMore(gl), \`\${counter}\`, counter["namedInAString"], Object.keys(counter)[1], asked, counter.ownAndOthers()];
  })();`;
  const run = (code) => {
    const context = { gl: { BLEND: 0xbe2, READ_BUFFER: 0xc02, getParameter: (name) => -name } };
    runInNewContext(code, context);
    return JSON.stringify(context.result);
  };
  const short = shortenScript(script, ["src/tools/recorder/recording/format.ts"]);
  expect(run(short)).toBe(run(script));
  expect(short).not.toMatch(/timesCounted|countOnceMore|BLEND|\.getParameter/);
});
