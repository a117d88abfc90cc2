import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readPatch } from "../../../model/settings/settings";
import { readCode } from ".";

const { cases } = JSON.parse(readFileSync("e2e/reference/pasted-code.json", "utf8"));

const near = (value) =>
  Array.isArray(value)
    ? value.map((channel) => expect.closeTo(channel, 2.3))
    : typeof value === "number"
      ? expect.closeTo(value, 7)
      : value;
const listed = (problems) => problems.map(({ line, kind }) => `${line} ${kind}`).sort();

test.each(cases)("$name", ({ text, api, expect: expected, problems }) => {
  const reading = readCode(text);
  expect(reading.api).toBe(api);
  expect(listed(reading.problems)).toEqual(listed(problems));
  const wanted = Object.fromEntries(Object.entries(expected).map(([key, value]) => [key, near(value)]));
  expect(readPatch(reading.settings)).toMatchObject(wanted);
  // The lab has only one render target.
  for (const line of reading.unread) expect(text.split("\n")[line - 1]).toContain("RenderTarget[1]");
  if (api === null) expect(reading.settings).toEqual({});
});

const eachLine = (text, change) => text.split(/\r?\n/).map(change).join("\n");

/** Ways in which the same code arrives, with how many lines each puts before it. */
const DRESSES = {
  "quoted in mail": [0, (text) => eachLine(text, (line) => `> ${line}`)],
  "with line numbers": [
    0,
    (text) => (/^\d/.test(text) ? text : eachLine(text, (line, index) => `${98 + index}. ${line}`)),
  ],
  "with HTML entities": [
    0,
    (text) =>
      text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;"),
  ],
  "with no-break spaces": [0, (text) => text.replaceAll(" ", "\u00a0")],
  "with comments": [
    0,
    (text) =>
      eachLine(text, (line) => (/```|^#/.test(line) ? line : `${line} // it's glDisable(GL_BLEND) {`)),
  ],
  "between sentences": [
    2,
    (text) =>
      `Hi, I can't see why (it's been days :( if you know, tell me.\nHere is my code:\n${text}\nAny idea? Thanks!`,
  ],
  "in a fence": [
    2,
    (text) => `What's wrong with this?\n\`\`\`\n${text}\n\`\`\`\nIt should blend, but doesn't.`,
  ],
  "among omitted lines": [2, (text) => `}\n...\n${text}\n...\n{`],
  "in a function": [1, (text) => `void Scene::setUp(int width) {\n${text}\n}`],
};

test.each(Object.keys(DRESSES))("every case reads the same %s", (name) => {
  const [shift, dress] = DRESSES[name];
  for (const { text } of cases) {
    const summary = ({ api, settings, problems, states, unread }, lines) => ({
      api,
      settings,
      problems: listed(problems.map(({ line, kind }) => ({ line: line && line + lines, kind }))),
      states: states.map((state) => [state.settings, state.lines.map((line) => line + lines)]),
      unread: unread.map((line) => line + lines),
    });
    expect(summary(readCode(dress(text)), 0), dress(text)).toEqual(summary(readCode(text), shift));
  }
});
