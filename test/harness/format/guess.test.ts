import fc from "fast-check";
import { expect, test } from "vitest";
import { guessFormat } from "../../../harness/format/guess/guess.ts";
import { validateInput } from "../../../harness/format/read.ts";
import { runsOf } from "../../tools.ts";
import { formatOf } from "./examples.ts";

test.each([
  [
    "queries",
    "5 2\n3 1 4 1 9\n1 3\n2 5\n",
    /^n:1\.\.5 m:1\.\.2\na\[n\]:1\.\.9\nrepeat m.*\n {2}\w:1\.\.n \w:\w\+1\.\.n$/,
  ],
  ["a tree", "6\n2 1\n1 3\n3 4\n3 5\n6 5\n", /^n:2\.\.6\nrepeat n-1 tree\n {2}u:1\.\.n v:1\.\.n$/],
  ["as many edges as vertices", "4 4\n1 2\n3 2\n3 4\n4 1\n", /repeat m simple connected/],
  ["test cases", "2\n3\n7 1 7\n1\n50\n", /^t:1\.\.2\nrepeat t\n {2}n:1\.\.3\n {2}a\[n\]:1\.\.50$/],
  ["a permutation", "4\n2 4 1 3\n", /a\[n\]:1\.\.n distinct$/],
  ["a maze", "3 4\n..#.\n.S#.\n..#.\n", /repeat n\n {2}s:\[#\.S\]\{m\}\nsum count\(s,"S"\) == 1$/],
  ["rows of digits", "2 3\n101\n110\n", /s:\[01\]\{m\}/],
  ["a sentinel", "3 9\n8 1\n0 0\n", /^repeat 1\.\.2 until "0 0"/],
  ["operations", "4\npush 5\npop\npush 7\npop\n", /either\n {4}"push" x:5\.\.7\n {4}"pop"$/],
  ["times", "2\n9:30\n14:45\n", /x:9\.\.14 ~ ":" ~ y:30\.\.45$/],
  ["a blank line between two lists", "ab\nabc\nb\nbb\ncab\nc\n\nab\nba\nc\naa\n", /until blank/],
])("the guess for %s", (_, sample, expected) => expect(guessFormat([sample]).text).toMatch(expected));

test("a guess for any text is a valid format that accepts the text", () => {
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
    for (const text of inputs) expect(validateInput(formatOf(guess.text), text)).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: runsOf(60) });
  expect(guesses).toBeGreaterThan(runsOf(15));
});
