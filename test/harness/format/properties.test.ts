import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FormatError } from "../../../harness/format/format.ts";
import { enumerateInputs } from "../../../harness/format/generate/enumerate.ts";
import { createGenerator } from "../../../harness/format/generate/generate.ts";
import { FULL_SIZE } from "../../../harness/format/generate/options.ts";
import { Random } from "../../../harness/format/generate/random.ts";
import { guessFormat } from "../../../harness/format/guess/guess.ts";
import { mutateInput } from "../../../harness/format/mutate.ts";
import { readInput, validateInput } from "../../../harness/format/read.ts";
import { shrinkInput } from "../../../harness/format/shrink/shrink.ts";
import { writeInput } from "../../../harness/format/write.ts";
import { assertProperty, runsOf, SLOW } from "../../tools.ts";
import { ADDITIONS, FORMATS, formatOf } from "./examples.ts";

function shrink(format, text, stillFails) {
  const steps = shrinkInput(format, text);
  let step = steps.next();
  while (!step.done) step = steps.next(step.value !== undefined && stillFails(step.value));
  return step.value;
}

describe.each(FORMATS)("%j", (source) => {
  const format = formatOf(source);
  const generate = createGenerator(format);
  const inputs = () =>
    Array.from({ length: 60 }, (_, seed) =>
      generate({ seeds: [seed], size: [2, 8, 90][seed % 3], smallValues: seed % 4 === 0 }),
    );

  test("generated inputs are valid, varied and repeatable, and reading then writing does not change them", () => {
    const texts = inputs();
    for (const text of texts) {
      const { input, error } = readInput(format, text);
      expect(error ?? writeInput(input)).toBe(text);
    }
    expect(new Set(texts).size).toBeGreaterThan(20);
    expect(inputs()).toEqual(texts);
  });

  test("shrinking tries only valid inputs, and ends with a small one", () => {
    for (const seed of [1, 2, 3]) {
      const smallest = shrink(format, generate({ seeds: [seed], size: 30 }), (text) => {
        expect(validateInput(format, text)).toBeUndefined();
        return true;
      });
      expect(smallest.split(/\s+/).length).toBeLessThan(12);
    }
  });

  test("a changed input stays valid, and a guess accepts the inputs that it came from", SLOW, () => {
    for (let seed = 0; seed < runsOf(8); seed++) {
      const texts = [0, 1].map((other) => generate({ seeds: [seed, other], size: 5 }));
      expect(
        validateInput(format, mutateInput(format, readInput(format, texts[0]).input, new Random(seed))),
      ).toBeUndefined();
      const guessed = formatOf(guessFormat(texts).text);
      expect(texts.map((text) => validateInput(guessed, text))).toEqual([undefined, undefined]);
    }
  });
});

test.each(ADDITIONS.slice(1))("%j is built directly at full size", SLOW, (source) => {
  for (let seed = 0; seed < runsOf(4); seed++) {
    const text = createGenerator(formatOf(source))({ seeds: [seed], size: FULL_SIZE });
    expect(validateInput(formatOf(source), text)).toBeUndefined();
    expect(text.length).toBeGreaterThan(4500);
  }
});

test.each([
  ["n:100..399", 300],
  ["n:1..4\np[n]:1..n distinct", 1 + 2 + 6 + 24],
  ["n:3\nrepeat n-1 tree\n  u:1..n v:1..n", 3 * 2 * 4],
  ['either\n  "a" x:-2..1\n  s:[xy]{1,2}', 4 + 6],
  ["p:1..30 prime", 10],
])("%j allows %i inputs", (source, count) => {
  const { inputs, isComplete } = enumerateInputs(formatOf(source), 300);
  expect({ count: inputs.length, isComplete }).toEqual({ count, isComplete: true });
  expect(enumerateInputs(formatOf(source), count - 1).isComplete).toBe(false);
});

const FRAGMENTS = [...'0123456789nm -.:[]{}()"|#^*/\n', "1e18", "  ", "repeat ", " until eof", "："];
const mutations = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom("", ...FRAGMENTS)), {
  minLength: 1,
  maxLength: 3,
});
const mutated = (text, edits) =>
  edits.reduce(
    (old, [start, length, inserted]) =>
      old.slice(0, start % (old.length + 1)) + inserted + old.slice((start % (old.length + 1)) + length),
    text,
  );

test("mutated formats and inputs give only format errors and validation errors", () => {
  const property = fc.property(fc.constantFrom(...FORMATS), mutations, mutations, (source, formatEdits, inputEdits) => {
    const options = { seeds: [1], size: 4 };
    const input = createGenerator(formatOf(source))(options);
    expect(validateInput(formatOf(source), mutated(input, inputEdits)) ?? "line 1: ").toMatch(/^line \d+: /);
    try {
      const format = formatOf(mutated(source, formatEdits));
      if (format) validateInput(format, input);
      if (format) expect(validateInput(format, createGenerator(format)(options))).toBeUndefined();
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
    }
  });
  assertProperty(property, { seed: 1, numRuns: runsOf(400) });
});

const rows = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split(" ").map(Number));
const range = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));

test.each([
  [
    "a vertex of degree 3",
    "n:2..2e5\nrepeat n-1 tree\n  u:1..n v:1..n",
    `2000\n${range(1999, (v) => `${v + 1} ${v < 1999 ? v : 900}`).join("\n")}`,
    (text) =>
      rows(text)
        .slice(1)
        .flat()
        .sort()
        .some((end, index, ends) => end === ends[index + 2]),
    /^4(\s\d){6}\n$/,
  ],
  [
    "a sum that overflows",
    "n:1..2e5\na[n]:1..1e9",
    `3000\n${range(3000, (i) => 1e6 + i).join(" ")}`,
    (text) => rows(text)[1].reduce((a, b) => a + b) >= 2 ** 31,
    /^3\n(147483648 1000000000 1000000000|715827882 715827883 715827883)\n$/,
  ],
  [
    "a path of two edges, where no line says that there is a graph",
    "n:2..1e5 m:1..1e5\nrepeat m\n  u:1..n v:1..n\n  where u != v",
    `9000 600\n${range(600, (i) => `${i === 77 ? 1237 : 13 * i} ${i === 400 ? 1237 : 13 * i + 5}`).join("\n")}`,
    (text) =>
      rows(text)
        .slice(1)
        .some(([u, v], _, edges) => edges.some(([from, to]) => from === v && to !== u)),
    /^3 2(\s\d){4}\n$/,
  ],
  [
    "a longer alternative",
    'either\n  "->" c:[A-Z]\n  a[2]:[A-Z] "->" c:[A-Z]',
    "X Y -> Z",
    (text) => text.includes("Z"),
    /^-> Z\n$/,
  ],
  ["a list", "a[1..99]:1..9", "1 2 3 8 4 5", (text) => text.includes("8"), /^8\n$/],
  ["a prime", "p:2..1e9 prime", "999999937", (text) => text > 100, /^101\n$/],
  [
    "a threshold",
    "n:1..2e5\na[n]:1..9",
    `900\n${range(900, () => 7).join(" ")}`,
    (text) => rows(text)[0][0] > 333,
    /^334\n(1 ){333}1\n$/,
  ],
  [
    "parallel arrays",
    "n:1..999\na[n]:1..999\nb[n]:1..999",
    `500\n${range(500, (i) => i).join(" ")}\n${range(500, (i) => (i === 77 ? 77 : 999)).join(" ")}`,
    (text) => rows(text)[1].some((a, index) => a > 5 && a === rows(text)[2][index]),
    /^1\n6\n6\n$/,
  ],
  [
    "a descent in a permutation",
    "n:1..999\np[n]:1..n distinct",
    `500\n${range(500, (i) => (i === 200 ? 201 : i === 201 ? 200 : i)).join(" ")}`,
    (text) => rows(text)[1].some((p, index) => p !== index + 1),
    /^2\n2 1\n$/,
  ],
])("%s shrinks to the smallest input", (_, source, text, fails, expected) => {
  expect(shrink(formatOf(source), text, fails)).toMatch(expected);
});
