import { expect, test } from "vitest";
import { mayDiscard } from "./shaders";

test.each([
  ["void main() { if (a < 0.5) discard; }", true],
  ["void main() { discarded = 1; }", false],
  ["#ifdef USE_ALPHATEST\ndiscard;\n#endif", false],
  ["#define USE_ALPHATEST\n#ifdef USE_ALPHATEST\ndiscard;\n#endif", true],
  ["#if 0 > 0\n#ifdef A\n#else\ndiscard;\n#endif\n#endif", false],
  ["#ifdef A\n#else\ndiscard;\n#endif", true],
  ["#ifdef A\n#elif defined(B)\ndiscard;\n#endif", true],
  ["#ifndef A\ndiscard;\n#endif", true],
  ["#if 0 > 0 || A\ndiscard;\n#endif", true],
  ["#ifdef GL_ES\ndiscard;\n#endif", true],
  ["#ifdef A\n#endif\ndiscard;", true],
])("whether %j may discard", (source, expected) => expect(mayDiscard(source)).toBe(expected));
