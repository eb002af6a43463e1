import { expect, test } from "vitest";
import { kindsOf } from "../../../harness/format/generate/full-size/plan.ts";
import { createGenerator } from "../../../harness/format/generate/generate.ts";
import { FULL_SIZE } from "../../../harness/format/generate/options.ts";
import { parseFormat } from "../../../harness/format/parse.ts";
import { validateInput } from "../../../harness/format/read.ts";

/** Returns the lines of each kind's input, by the kind's name. */
function inputsOf(source, seed = 1) {
  const format = parseFormat(source, "a.format");
  const generate = createGenerator(format);
  const entries = kindsOf(format).map((kind) => {
    const text = generate({ seeds: [seed], size: FULL_SIZE, kind });
    expect(validateInput(format, text), kind.name).toBeUndefined();
    return [kind.name, text.trimEnd().split("\n")];
  });
  return Object.fromEntries(entries);
}

const numbersOf = (line) => line.split(" ").map(Number);
const sorted = (numbers) => [...new Set(numbers)].sort((a, b) => a - b);

test.each([1, 2, 3])("an array has the same kinds with the seed %i", (seed) => {
  const { plain, rising, falling, equal, least } = inputsOf("n:1..500\na[n]:1..1e9", seed);
  expect(sorted(numbersOf(plain[1]))).toHaveLength(500);
  expect(numbersOf(rising[1])).toEqual(sorted(numbersOf(rising[1])));
  expect(numbersOf(falling[1])).toEqual(sorted(numbersOf(falling[1])).reverse());
  expect([equal, least].map((lines) => sorted(numbersOf(lines[1])))).toEqual([[1e9], [1]]);
  expect(rising).not.toEqual(inputsOf("n:1..500\na[n]:1..1e9", seed + 1).rising);
});

test.each([
  ["a tree", "n:2..5\nrepeat n-1 tree\n  u:1..n v:1..n"],
  ["a graph that the format does not state", "n:2..5\nrepeat n-1\n  u:1..n v:1..n\n  where u != v"],
])("%s is a path and a star", (_, source) => {
  const { rising, falling } = inputsOf(source);
  expect(rising).toEqual(["5", "1 2", "2 3", "3 4", "4 5"]);
  expect(falling.slice(1).map((line) => sorted(numbersOf(line)).join())).toEqual(["1,2", "1,3", "1,4", "1,5"]);
});

test.each([
  ["n:2..5\np[i=2..n]:1..i-1", { rising: ["5", "1 2 3 4"], falling: ["5", "1 1 1 1"] }],
  ["n:1..9\nrepeat 2\n  l:1..n r:l..n", { rising: ["9", "1 9", "1 9"] }],
  ["n:1..9\nrepeat 2\n  l:1..n length:1..n-l+1", { rising: ["9", "1 9", "1 9"] }],
  ["n:2..9\nrepeat 2\n  u:1..n v:1..n\n  where u < v", { rising: ["9", "1 9", "1 9"], least: ["9", "1 2", "2 3"] }],
  ["n:1..9 k:1..n", { rising: ["9 5"], equal: ["9 9"], least: ["9 1"] }],
  ["s:[a-z]{1,6}\nt:[a-z]{1,6}", { equal: ["aaaaaa", "aaaaaa"], least: ["aaaaab", "aab"] }],
  ["n:1..3\nrepeat n distinct\n  w:[a-z]{1,99}\nsum len(w) <= 9", { falling: ["3", "zzz", "zzy", "zzx"] }],
  ["repeat 4\n  either\n    1 x:7..7\n    2", { rising: ["1 7", "1 7", "2", "2"] }],
  ["repeat 4\n  t:1..2 x:7..7", { falling: ["1 7", "1 7", "2 7", "2 7"] }],
  ["repeat 4\n  w:[a-z]{1,3}", { prefixes: ["zzz", "zzy", "z", "z"] }],
  ["repeat 2\n  row:[#.*]{3}", { equal: ["...", "..."] }],
  [
    "n:1..6\nrepeat n\n  w:[a-z]{1,6}\nsum len(w) <= 6",
    { equal: ["6", ..."aaaaaa"], "long equal words": ["2", "aaa", "aaa"] },
  ],
  ["repeat 1..6 until eof\n  w:[a-z]{1,2}\nsum len(w) <= 6", { "long equal words": ["aa", "aa", "aa"] }],
  [
    "t:1..6\nrepeat t\n  n:1..3\n  a[n]:7..7\nsum n <= 6",
    { plain: ["2", "3", "7 7 7", "3", "7 7 7"], "many tests": ["6", ...Array(6).fill(["1", "7"]).flat()] },
  ],
])("%j has the inputs that a jury would write", (source, expected) => {
  expect(inputsOf(source)).toMatchObject(expected);
});

test.each([1, 2, 3])("no kind starts with a query of a later type, with the seed %i", (seed) => {
  for (const lines of Object.values(inputsOf("repeat 500\n  t:1..3 x:1..1e9", seed))) {
    const types = lines.map((line) => numbersOf(line)[0]);
    expect([types.slice(0, 5), sorted(types)]).toEqual([Array(5).fill(1), [1, 2, 3]]);
  }
});

test("a kind that the format forbids is left out, and the others say what they are", () => {
  const describe = (source) => kindsOf(parseFormat(source, "a.format")).map(({ description }) => description);
  expect(describe("n:1..9\np[n]:1..n distinct")).toEqual(["random values", "ascending numbers", "descending numbers"]);
  expect(describe("n:1..1e9")).toEqual(["random values"]);
  expect(describe("n:2..9\nrepeat n-1 tree\n  u:1..n v:1..n w:1..9")).toContain("a path, ascending numbers");
});
