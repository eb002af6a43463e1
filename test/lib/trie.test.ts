import fc from "fast-check";
import { Trie } from "triekit";
import { expect, test } from "vitest";
import { assertProperty, runsOf, SLOW } from "../tools.ts";
import { word } from "./words.ts";

const call = fc.oneof(
  { weight: 12, arbitrary: fc.tuple(fc.constant("add"), word, fc.constantFrom(1, 1, 1, 0, 2, 253, 254, 70_000)) },
  {
    weight: 1,
    arbitrary: fc.tuple(
      fc.constant("deletePrefix"),
      word.filter((prefix) => prefix.length > 2),
    ),
  },
  { weight: 8, arbitrary: fc.tuple(fc.constantFrom("delete", "addIfPrefixFree", "count", "countPrefix"), word) },
);

function naive(counts) {
  const count = (word) => counts.get(word) ?? 0;
  const matching = (prefix) => [...counts.keys()].filter((stored) => stored.startsWith(prefix));
  const countPrefix = (prefix) => matching(prefix).reduce((sum, stored) => sum + count(stored), 0);
  const add = (word, times) => {
    if (count(word) + times > 0) counts.set(word, count(word) + times);
    else counts.delete(word);
  };
  return {
    add,
    count,
    countPrefix,
    delete(word) {
      const stored = counts.has(word);
      add(word, -1);
      return stored;
    },
    deletePrefix(prefix) {
      const removed = countPrefix(prefix);
      for (const stored of matching(prefix)) counts.delete(stored);
      return removed;
    },
    addIfPrefixFree(word) {
      const free = ![...counts.keys()].some((stored) => stored.startsWith(word) || word.startsWith(stored));
      if (free) add(word, 1);
      return free;
    },
  };
}

test("agrees with a Map under random calls, and down to empty", () => {
  const calls = fc.array(call, { maxLength: 1500, size: "max" });
  const property = fc.property(calls, (calls) => {
    const trie = new Trie();
    const counts = new Map();
    const model = naive(counts);
    for (const [name, ...args] of calls) expect(trie[name](...args)).toBe(model[name](...args));
    expect(trie.size).toBe(model.countPrefix(""));
    for (const stored of [...counts.keys()]) {
      const prefix = [...stored].slice(0, -1).join("");
      expect([trie.count(stored), trie.countPrefix(prefix)]).toEqual([model.count(stored), model.countPrefix(prefix)]);
      const removal = model.count(stored) > 1 ? "deletePrefix" : "delete";
      expect(trie[removal](stored)).toBe(model[removal](stored));
    }
    expect([trie.size, trie.hasPrefix("")]).toEqual([0, false]);
  });
  assertProperty(property, { seed: 1, numRuns: runsOf(60) });
});

test("finds a conflict in a large prefix-free set, whichever word is the shorter", () => {
  const numbers = Array.from({ length: 3000 }, (_, index) => String(100_000 + ((index * 7919) % 900_000)));
  const trie = new Trie();
  expect(numbers.every((number) => trie.addIfPrefixFree(number))).toBe(true);
  const rivals = numbers.flatMap((number) => [number, `${number}0`, `${number}00000`, number.slice(0, 5), number[0]]);
  expect(rivals.filter((rival) => trie.addIfPrefixFree(rival))).toEqual([]);
  expect(trie.size).toBe(3000);
});

test("takes words of a million letters that differ only at their ends", SLOW, () => {
  const stem = "x".repeat(1_000_000);
  const trie = new Trie([..."abcdefghijkl"].map((letter) => stem + letter));
  expect([trie.countPrefix(stem), trie.has(`${stem}c`), trie.has(stem)]).toEqual([12, true, false]);
  expect([trie.delete(`${stem}c`), trie.deletePrefix("xx"), trie.size]).toEqual([true, 11, 0]);
});

test("a word that is repeated one at a time is listed once, and takes bounded room", () => {
  const words = ["b", "band", `b${"an".repeat(20)}`, `b${"x".repeat(300)}`];
  const trie = new Trie();
  for (let round = 0; round < 20_000; round++) for (const word of words) trie.add(word);
  expect([...trie.entries()]).toEqual(words.toSorted().map((word) => [word, 20_000]));
  expect(trie.prefixesOf("bands")).toEqual(["b", "band"]);
  expect(trie.heap.bytes.length).toBeLessThan(20_000);
  for (let round = 0; round < 20_000; round++) trie.delete("band");
  expect([trie.has("band"), trie.countPrefix("ba")]).toEqual([false, 20_000]);
});

test("clear forgets every word", () => {
  const trie = new Trie(["a", "ab", ""]);
  trie.clear();
  trie.add("b");
  expect([trie.size, trie.has("a"), trie.has(""), trie.has("b")]).toEqual([1, false, false, true]);
});

test("bytes and strings are the same words", () => {
  expect(new Trie([Buffer.from("字典")]).countPrefix("字")).toBe(1);
});

test("refuses what it cannot hold, and stays as it was", () => {
  const trie = new Trie(["😀", "\ufffd"]);
  expect(() => trie.add("a\ud83d")).toThrow("lone surrogate");
  expect(() => trie.add("a", -1)).toThrow("0 or more");
  expect(() => trie.add("a", 1.5)).toThrow("0 or more");
  expect(() => trie.add("a", 2 ** 31 - 2)).toThrow("limit of 2147483647 words");
  expect(() => trie.add(7)).toThrow("expected a word");
  expect([trie.size, trie.hasPrefix("a"), trie.hasPrefix("\ud83d")]).toEqual([2, false, false]);
});
