import { inspect } from "node:util";
import fc from "fast-check";
import { Trie } from "triekit";
import { expect, test } from "vitest";
import { assertProperty, runsOf, SLOW } from "../tools.ts";
import { byCodePoint, word } from "./words.ts";

const startsOf = (text) => [...text].map((_, index, characters) => characters.slice(0, index + 1).join(""));

/** Checks a trie that has had words added and some deleted, beside the list of those that are left. */
function onRandomTries(check) {
  const words = fc.array(word, { maxLength: 400, size: "max" });
  const property = fc.property(words, fc.array(word, { minLength: 5 }), fc.nat(400), (added, probes, deleted) => {
    const trie = new Trie(added);
    for (const word of added.slice(deleted)) trie.delete(word);
    const left = added.slice(0, deleted).sort(byCodePoint);
    const entries = [...new Set(left)].map((word) => [word, left.filter((other) => other === word).length]);
    check(trie, entries, ["", ...probes, ...added.slice(0, 3).flatMap((word) => startsOf(word).slice(-4))]);
  });
  assertProperty(property, { seed: 2, numRuns: runsOf(60) });
}

test("lists words in code point order, and finds prefixes and suggestions", () =>
  onRandomTries((trie, entries, probes) => {
    const words = entries.map(([word]) => word);
    const under = (prefix) => entries.filter(([word]) => word.startsWith(prefix));
    expect([...trie]).toEqual(words);
    for (const probe of probes) {
      const prefixes = words.filter((word) => probe.startsWith(word));
      const completions = under(["", ...startsOf(probe)].findLast((start) => under(start).length > 0) ?? "");
      expect([...trie.entries(probe)]).toEqual(under(probe));
      expect([trie.prefixesOf(probe), trie.longestPrefixOf(probe)]).toEqual([prefixes, prefixes.at(-1)]);
      completions.sort((a, b) => b[1] - a[1]);
      expect(trie.suggest(probe, 3)).toEqual(completions.slice(0, 3).map(([word]) => word));
    }
  }));

test("walks the textbook trie", () =>
  onRandomTries((trie, entries) => {
    const expected = new Map([["", [0, 0, 0]]]);
    for (const [word, count] of entries) {
      for (const [depth, start] of ["", ...startsOf(word)].entries()) {
        const [, passes, ends] = expected.get(start) ?? [depth, 0, 0];
        expected.set(start, [depth, passes + count, start === word ? count : ends]);
      }
    }
    const walked = trie.walk(({ character, depth, passes, ends, children }) => [
      [character, [depth, passes, ends]],
      ...children.flat().map(([path, counts]) => [character + path, counts]),
    ]);
    expect(JSON.stringify(walked)).toBe(JSON.stringify([...expected]));
    expect(trie.nodeCount).toBe(expected.size);
  }));

test.each([
  [[], ""],
  [["flower", "flow", "flight"], "fl"],
  [["same", "same"], "same"],
  [["a", ""], ""],
  [["x😀", "x😁"], "x"],
  [["字", "存"], ""],
])("the longest common prefix of %j is %j", (words, prefix) =>
  expect(new Trie(words).longestCommonPrefix()).toBe(prefix),
);

test("a word of a million letters needs no recursion", SLOW, () => {
  const long = "字".repeat(1_000_000);
  const trie = new Trie([long]);
  expect([trie.nodeCount, [...trie][0] === long, trie.longestPrefixOf(`${long}!`) === long]).toEqual([
    1_000_001,
    true,
    true,
  ]);
});

test("half a character matches nothing", () => {
  const trie = new Trie(["é", "é😀", "é\ufffd"]);
  expect([[...trie.words("é\ud83d")], trie.prefixesOf("é\ud83dx"), trie.suggest("é\ud83d", 1)]).toEqual([
    [],
    ["é"],
    ["é"],
  ]);
});

test("a query during iteration is safe, and a change throws", () => {
  const trie = new Trie(["a", "b", "c"]);
  expect(Array.from(trie, (word) => trie.count(word))).toEqual([1, 1, 1]);
  for (const change of [
    () => trie.add("d"),
    () => trie.delete("a"),
    () => trie.deletePrefix("b"),
    () => trie.clear(),
  ]) {
    const words = trie.words();
    words.next();
    change();
    expect(() => words.next()).toThrow("changed");
  }
});

test("console.log shows a trie's size and its first words", () => {
  expect(inspect(new Trie())).toBe("Trie(0) {}");
  expect(inspect(new Trie(["ten", "tea", "tea", "\n"]))).toBe('Trie(4) { "\\n" => 1, "tea" => 2, "ten" => 1 }');
  const numbers = Array.from({ length: 100 }, (_, index) => String(100 + index));
  expect(inspect(new Trie(numbers))).toMatch(/^Trie\(100\) \{ "100" => 1, .*"119" => 1, \.\.\. 80 more \}$/);
  expect(inspect(new Trie(["a".repeat(1e5)])).length).toBeLessThan(100);
});
