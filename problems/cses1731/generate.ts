import { distinct, type Lines, LOWERCASE, seeded, times } from "triekit/generate";

const LONGEST_TEXT = 5000;
const ALL_A = "a".repeat(LONGEST_TEXT);

const task = (text: string, words: string[]): Lines => [text, distinct(words).length, ...distinct(words)];
const runs = (count: number, length: (index: number) => number): string[] =>
  times(count, (index) => "a".repeat(length(index)));

export const cases = seeded({
  "past-the-modulus": () => task("a".repeat(100), ["a", "aa", "aaa"]),
  "dense-two-letters": (random) =>
    task(random.word("ab", 300), ["a", "b", ...times(100, () => random.word("ab", 1, 8))]),
  "every-short-run": (random) => task(ALL_A, random.shuffled(runs(1413, (index) => index + 1))),
  "long-runs": () => task(ALL_A, ["a", ...runs(199, (index) => LONGEST_TEXT - index)]),
  "long-near-misses": () => task(ALL_A, ["a", ...runs(399, (index) => 12 * index + 1).map((run) => `${run}b`)]),
  "longer-than-the-text": () => task(ALL_A, ["a", "aa", ...runs(9, (index) => 111_000 + index)]),
  "most-words": (random) =>
    task(random.word(LOWERCASE, LONGEST_TEXT), [...LOWERCASE, ...times(99_974, () => random.word(LOWERCASE, 3, 16))]),
});
