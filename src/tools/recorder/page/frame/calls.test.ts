import { expect, test } from "vitest";
import { callersOf, copyArguments, primitivesOf } from "./calls";

test("arrays are copied, and of a heap only the part that the call uses", () => {
  const heap = Float32Array.of(1, 2, 3, 4, 5);
  const copies = [
    copyArguments("uniform2fv", ["place", heap, 1, 2]),
    copyArguments("bufferData", [1, heap, 2]),
  ];
  heap.fill(0);
  expect(copies).toEqual([
    ["place", Float32Array.of(2, 3), 0, 2],
    [1, Float32Array.of(1, 2, 3, 4, 5), 2],
  ]);
});

test.each([
  ["drawArrays", [5, 0, 4], "triangles", 2],
  ["drawArrays", [3, 0, 0], "lines", 0],
  ["drawElementsInstancedANGLE", [4, 9, 0, 0, 5], "triangles", 15],
  ["drawRangeElements", [1, 0, 99, 8, 0, 0], "lines", 4],
  ["multiDrawArraysWEBGL", [0, [0, 0], 0, [9, 2, 3], 1, 2], "points", 5],
  ["multiDrawElementsInstancedWEBGL", [4, [3, 6], 0, 0, [0, 0], 0, [2, 10], 0, 2], "triangles", 22],
])("%s%j draws %s", (name, args, kind, count) =>
  expect(primitivesOf({ name, args })).toEqual({ kind, count }),
);

test.each([
  "Error\n    at a (<anonymous>:1:5)\n    at b (https://host:8/lib/three.js?v=1:70:2)\n    at https://host:8/lib/three.js?v=1:80:2\n    at c (https://host/users/secret#key:41:7)",
  "a@https://lab/recorder.js:1:5\nb@https://host:8/lib/three.js?v=1:70:2\nFrameRequestCallback*c@https://host/users/secret:41:7\n",
])("a stack gives each file's name and line, and no address", (stack) =>
  expect(callersOf({ trace: { stack } })).toEqual(["three.js:70", "page:41"]),
);
