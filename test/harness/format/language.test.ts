import { expect, test } from "vitest";
import { createGenerator } from "../../../harness/format/generate/generate.ts";
import { FULL_SIZE } from "../../../harness/format/generate/options.ts";
import { validateInput } from "../../../harness/format/read.ts";
import { formatOf } from "./examples.ts";

const SUMS = "t:1..9\nrepeat t\n  n:1..9\n  a[n]:1..9\nsum n <= 4";
const TREE = "n:1..9\nrepeat n-1 tree\n  u:1..n v:1..n";

test.each([
  [SUMS, "\ufeff1\r\n2 \r\n5  6", undefined],
  [SUMS, "1\n2\n5 0\n", 'line 3: a[2]: expected an integer from 1 to 9, found "0"'],
  [SUMS, "1\n2\n5\n6\n", "line 3: a[2]: expected an integer from 1 to 9, found the end of the line"],
  [SUMS, "1\n1\n5 6\n", 'line 3: expected the end of the line after the 1 items of a, found "6"'],
  [SUMS, "1\n1\n5\n\n9\n", 'line 5: expected the end of the input, found "9"'],
  [SUMS, "2\n1\n5\n", "line 4: n: expected an integer from 1 to 9, found the end of the input"],
  [SUMS, "2\n2\n1 1\n3\n1 1 1\n", "line 4: expected sum n <= 4, found a sum of 5"],
  [SUMS, "01\n", 'line 1: t: expected an integer from 1 to 9, found "01"'],
  ['h:0..23 ~ ":" ~ m:0..9', "7:x", 'line 1: m: expected an integer from 0 to 9 as part 3 of a word, found "7:x"'],
  ["x:1..99 ~ y:10..99", "123", undefined],
  ["p[i=1..3]:1..3\nwhere p[i] != i", "2 1 3", "line 1: expected p[i] != i, found p[i] = 3, i = 3"],
  ["a[2]:1..9\nwhere sum(a) < 5", "2 3", "line 1: expected sum(a) < 5, found sum(a) = 5"],
  ["a[2]:1..9\nb:1..a[3]", "2 3\n1", expect.stringContaining("a has no element 3")],
  ['repeat 2\n  s:[ab]\nsum count(s,"a") >= 1', "b\nb", 'line 2: expected sum count(s,"a") >= 1, found a sum of 0'],
  ["a[1..2]:1..9", "1 2 3", 'line 1: expected the end of the line after the 2 items of a, found "3"'],
  ["p:2..1e18 prime", "3215031751", expect.stringContaining("expected a prime")],
  ["prime:1..9 sum:1..prime count:sum..9", "4 2 3", undefined],
  ["t: 1 .. 5\nrepeat t:\n  s: [:×]{1,2} n : 1...9", "1\n:× 9", undefined],
  ["n:1..2×10^5 x:−10⁹..2 ⋅ 10^{9}\nwhere x ≠ 0", "200000 -1000000000", undefined],
  ["n:1..2 * 10^5", "200001", expect.stringContaining("from 1 to 200000")],
  ['either:\n  1 x:1..9\n  2 "a .. b"', "3", 'line 1: expected "1" or "2", found "3"'],
  [TREE, "1\n", undefined],
  [TREE, "3\n1 2\n2 1\n", "line 3: expected a tree, found that the edge 2 1 closes a cycle"],
  ["n:4\nrepeat 2 connected\n  u:1..n v:1..n", "4\n1 2\n3 4", "line 3: expected a connected graph, found 2 components"],
  ["x:0..2^63-1", "9223372036854775807", undefined],
  ["x:0..2^63-1", "9223372036854775808", expect.stringContaining("line 1: x:")],
  ["x:0.00..9.99", "1.234", expect.stringContaining("at most 2 places")],
  ["a[3]:1..9 distinct sorted", "1 3 2", expect.stringContaining("expected sorted items")],
  ["u:1..9 v:1..9\nwhere u != v", "2 2", "line 1: expected u != v, found u = 2, v = 2"],
  ['either\n  "a" x:1..2\n  "b"', "c", 'line 1: expected "a" or "b", found "c"'],
  ['repeat 1..9 until "0"\n  x:1..9', "1\n", 'line 2: expected the line "0", found the end of the input'],
  ["n:1..1e18\nrepeat n\n  x:1..9", "1000000000000000000\n1\n", expect.stringContaining("line 3: x:")],
  ['\ufeff\tn:1..9 # "\r\n\trepeat\u00a0n\r\n\t\t"#" s:[#]{1,2}\r\n', "1\n# ##", undefined],
])("%j on %j", (source, input, error) => expect(validateInput(formatOf(source), input)).toEqual(error));

test.each([
  ["n:1..9\na[m]:1..9", /line 2: "m" is not defined/],
  ["n:1..9^9^9", /line 1: a number has more than/],
  ["n:1..1e999999999", /line 1: a number has more than/],
  ["a:1..9 b:1..9\nwhere gcd(a, b) == 1", /line 2: the function gcd .*validate\.\*/],
  ["s:[ab]{1,9} palindrome", /line 1: "palindrome" .*validate\.\*/],
  ["s:[()]{1,9}\nwhere s is balanced", /line 2: .*validate\.\*/],
  ["n:2..9\nrepeat n acyclic\n  u:1..n v:1..n", /line 2: .*"acyclic" .*validate\.\*/],
  ["a[1..5]:1..9 x:1..9", /must be the last item/],
  ["a[2]:1..9 ~ x:1..9", /cannot join an array/],
  ["n:1..9\np[n]:1..n permutation", /line 2: .*p\[n\]:1\.\.n distinct/],
  ["n:1..9 m:1..9\na[n][m]:0..1", /"repeat n", .*"a\[m\]:0\.\.1"/],
  ["1 ≤ n ≤ 10^5", /write this as n:1\.\.10\^5/],
  ["s:string", /s:\[a-z\]/],
  ["n:1..9\nfor i in range(n):\n  x:1..9", /repeat n/],
  ["n:9..1", /line 1: the range is empty/],
  ["n：1..9", /"：" is U\+FF1A/],
  ["n:1..9 - 1", /line 1: expected an item/],
  ["n:1..9\n  x:1..9", /line 2: this line is indented/],
  ["repeat 5\n  where 1 < 2", /line 1: the block reads nothing/],
  ["repeat 1..5\n  x:1..9", /needs until/],
  ["n:1..9\nsum n <= 5", /line 2: a sum must come right after a repeat/],
  [`n:1..${"(".repeat(40)}1${")".repeat(40)}`, /nested more than 32/],
  [Array.from({ length: 30 }, (_, depth) => `${" ".repeat(depth)}repeat 1`).join("\n"), /nested more than 16/],
  ["n:5..9\na[n]:1..3 distinct", /line 2: no input was found that satisfies this line/],
  ["n:1..9\nwhere n > 9", /line 2: no input was found that satisfies this line/],
  ["repeat 1e18\n  x:1..9", /line 1: the input would have more than/],
  ["repeat 1e18\n  repeat 0\n    x:1..9", /line 1: /],
])("%j gives a format error", (source, message) => {
  expect(() => createGenerator(formatOf(source))({ seeds: [1], size: 8 })).toThrow(message);
});

test("a repeat that reads nothing does not hang", () => {
  expect(() => validateInput(formatOf("repeat 1..9e17 until eof\n  repeat 0\n    x:1..9"), "1")).toThrow(
    /line 1: .*read nothing/,
  );
});

test("a full-size input uses all of a sum, and gives an error if it would be too large", () => {
  const full = (source) => createGenerator(formatOf(source))({ seeds: [1], size: FULL_SIZE });
  const lines = full("t:1..50\nrepeat t\n  n:1..900\n  a[n]:1..9\nsum n <= 1000").trim().split("\n");
  expect([lines[0], lines.filter((_, index) => index % 2 === 1).reduce((sum, n) => sum + Number(n), 0)]).toEqual([
    "2",
    1000,
  ]);
  expect(() => full("n:1..1e18\na[n]:1..9")).toThrow(/line 2: .*more than/);
});
