import fc from "fast-check";
import { expect, test } from "vitest";
import { guessFormat } from "../../../harness/format/guess/guess.ts";
import { validateInput } from "../../../harness/format/read.ts";
import { assertProperty, runsOf } from "../../tools.ts";
import { formatOf } from "./examples.ts";

test.each([
  [
    "queries",
    "5 2\n3 1 4 1 9\n1 3\n2 5\n",
    /^n:1\.\.30 m:1\.\.30\na\[n\]:1\.\.100\nrepeat m.*\n {2}l:1\.\.n r:l\.\.n$/,
  ],
  ["a tree", "6\n2 1\n1 3\n3 4\n3 5\n6 5\n", /^n:2\.\.30\nrepeat n-1 tree\n {2}u:1\.\.n v:1\.\.n$/],
  ["a tree whose vertices count from 0", "6\n1 0\n0 2\n2 3\n2 4\n5 4\n", /tree\n {2}u:0\.\.n-1 v:0\.\.n-1$/],
  ["a graph whose vertices count from 0", "5 6\n0 1\n0 2\n1 2\n2 3\n4 3\n4 0\n", /u:0\.\.n-1 v:0\.\.n-1$/],
  ["as many edges as vertices", "4 4\n1 2\n3 2\n3 4\n4 1\n", /repeat m simple\n/],
  ["test cases", "2\n3\n7 1 7\n1\n50\n", /^t:1\.\.30\nrepeat t\n {2}n:1\.\.30\n {2}a\[n\]:1\.\.100$/],
  ["a permutation", "4\n2 4 1 3\n", /a\[n\]:1\.\.n distinct$/],
  ["an array that is sorted by chance", "3\n1 2 3\n", /a\[n\]:1\.\.100$/],
  ["a maze", "3 4\n..#.\n.S#.\n..#.\n", /repeat n\n {2}s:\[#\.S\]\{m\}\nsum count\(s,"S"\) == 1$/],
  ["rows of digits", "2 3\n101\n110\n", /s:\[01\]\{m\}/],
  ["a string of bits", "10110111\n", /^s:\[01\]\{1,30\}$/],
  ["a sentinel", "3 9\n8 1\n0 0\n", /^repeat 1\.\.30 until "0 0"/],
  ["operations", "4\npush 5\npop\npush 7\npop\n", /either\n {4}"pop"\n {4}"push" x:1\.\.100$/],
  ["numbered queries", "8 4\n2 1 4\n1 3 90\n2 5 8\n1 8 25\n", /either\n {4}"1" .*\n.*"2" l:1\.\.n r:l\.\.n$/s],
  ["edges whose first ends are small", "7 6\n2 4\n1 2\n3 6\n1 3\n2 5\n3 7\n", /repeat m simple.*\n {2}[ul]:1\.\.n /],
  ["edges whose first ends are 1 and 2", "7 6\n2 4\n1 2\n2 6\n1 3\n2 5\n1 7\n", /^(?!.*either)/s],
  ["queries of one range", "7 6\n2 1 7\n2 2 4\n1 3 6\n2 5 6\n1 4 7\n2 1 7\n", /either/],
  ["five test cases with values up to 5", "5\n1 2\n3 1\n2 5\n4 4\n3 2\n", /repeat n\n {2}x:1\.\.100 y:1\.\.100$/],
  ["a permutation with a line for each number", "5\n2\n5\n1\n4\n3\n", /x:1\.\.n$/],
  ["times", "2\n9:30\n14:45\n", /x:9\.\.14 ~ ":" ~ y:30\.\.45$/],
  ["a blank line between two lists", "ab\nabc\nb\nbb\ncab\nc\n\nab\nba\nc\naa\n", /until blank/],
])("the guess for %s", (_, sample, expected) => expect(guessFormat([sample]).text).toMatch(expected));

test.each([
  ["4\n7 2 9 4\n", "4\n2 9 7 3\n", []],
  [
    "4\n7 2 9 4\n",
    "2\n4 4\n",
    ["n is 2, and the samples have 4 or more", "a has a repeated value, and no sample does"],
  ],
  ["3\n-5 2 -1\n", "3\n-5 0 -1\n", ["a has the value 0, and no sample does"]],
  ["3\n10 70\n20 40\n50 10\n", "3\n10 70\n50 20\n20 40\n", [expect.stringContaining("not sorted"), expect.any(String)]],
  ["(()())\n", "())(()\n", ["the brackets of s are not balanced, and in every sample they are"]],
  ["3\n1 2 3\n", "3\n1 2\n", [expect.stringContaining("does not fit the guess: line 2")]],
])("the differences between the sample %j and %j", (sample, input, expected) =>
  expect(guessFormat([sample]).differencesOf(input)).toEqual(expected),
);

test.each([
  ["a tree", "6\n2 1\n1 3\n3 4\n3 5\n6 5\n", /tree/],
  ["the length of single letters", "R G B\n", /^(\w+:\[[-A-Z]+\] ?){3}$/],
  ["a permutation of ten", "10\n2 9 4 1 10 3 7 5 8 6\n", /:1\.\.min\(n,.* distinct/],
])("%s is never dropped", (_, sample, expected) => expect(guessFormat([sample]).widest.source).toMatch(expected));

test("a guess for any text accepts that text in every stage, and finds no difference in it", () => {
  const word = fc.oneof(
    fc.nat(4).map(String),
    fc.constantFrom(...'-1 007 1.50 -0 +3 a:b "q" [#] \\ - ~ é 题 😀 1e9 9999999999999999999999'.split(" ")),
  );
  const line = fc.array(word, { maxLength: 4 }).map((words) => words.join(" "));
  const input = fc.array(line, { maxLength: 6 }).map((lines) => `${lines.join("\n")}\n`);
  let guesses = 0;
  const property = fc.property(fc.array(input, { minLength: 1, maxLength: 2 }), (inputs) => {
    const guess = guessFormat(inputs);
    if (!guess) return;
    guesses++;
    const stages = guess.strengths.map((weakest) => guess.formatWith(({ strength }) => strength >= weakest));
    for (const text of inputs) {
      for (const format of [formatOf(guess.text), ...stages]) expect(validateInput(format, text)).toBeUndefined();
      expect(guess.differencesOf(text)).toEqual([]);
    }
  });
  assertProperty(property, { seed: 1, numRuns: runsOf(60) });
  expect(guesses).toBeGreaterThan(runsOf(15));
});
