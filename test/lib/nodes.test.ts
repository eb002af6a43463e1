import fc from "fast-check";
import { AhoCorasick, NodeTrie } from "triekit";
import { expect, test } from "vitest";
import { assertProperty, runsOf } from "../tools.ts";

const CHINESE = Array.from({ length: 3000 }, (_, index) => String.fromCodePoint(0x4e00 + index)).join("");
const word = (minLength, maxLength = 5) => fc.string({ unit: fc.constantFrom(..."aab😀"), minLength, maxLength });
const check = (...parts) => assertProperty(fc.property(...parts), { seed: 12, numRuns: runsOf(150) });

test.each(["b😀a", `b😀a${CHINESE.slice(0, 99)}`])("a NodeTrie over %s has a node for each prefix", (alphabet) => {
  check(fc.array(word(0)), (words) => {
    const trie = new NodeTrie(alphabet);
    const ends = words.map((one) => trie.add(one));
    expect(words.map((one) => trie.find(one))).toEqual(ends);
    const prefixes = new Set([
      "",
      ...words.flatMap((one) => [...one].map((_, index, all) => all.slice(0, index + 1).join(""))),
    ]);
    expect(trie.nodeCount).toBe(prefixes.size);
    for (const prefix of prefixes) {
      const [node, characters] = [trie.find(prefix), [...prefix]];
      expect([trie.depth(node), trie.character(node), trie.parent(node), trie.passes(node), trie.ends(node)]).toEqual([
        characters.length,
        characters.at(-1) ?? "",
        prefix === "" ? -1 : trie.find(characters.slice(0, -1).join("")),
        words.filter((one) => one.startsWith(prefix)).length,
        words.filter((one) => one === prefix).length,
      ]);
      const next = [..."b😀a"].filter((character) => prefixes.has(prefix + character));
      expect(trie.children(node)).toEqual(next.map((character) => trie.child(node, character)));
      expect(trie.parent(node)).toBeLessThan(node);
    }
  });
});

test("NodeTrie.delete lowers the counts, and every node keeps its number", () => {
  check(fc.array(word(0, 3)), fc.array(word(0, 3)), (added, deleted) => {
    const trie = new NodeTrie("ab😀");
    const nodes = added.map((one) => trie.add(one));
    const left = [...added];
    for (const one of deleted) {
      expect(trie.delete(one)).toBe(left.includes(one));
      if (left.includes(one)) left.splice(left.indexOf(one), 1);
    }
    expect(added.map((one) => trie.find(one))).toEqual(nodes);
    expect(trie.passes(0)).toBe(left.length);
    for (const [index, one] of added.entries()) {
      expect(trie.ends(nodes[index])).toBe(left.filter((other) => other === one).length);
      expect(trie.passes(nodes[index])).toBe(left.filter((other) => other.startsWith(one)).length);
    }
  });
});

test("a NodeTrie refuses what is not its own, and stays as it was", () => {
  const trie = new NodeTrie();
  expect(() => trie.add("abC")).toThrow(/RangeError|"C"/);
  expect([trie.nodeCount, trie.passes(0), trie.find("?"), trie.child(0, "字")]).toEqual([1, 0, -1, -1]);
  expect(() => trie.add(5)).toThrow("expected a word, got the number 5");
  expect(() => trie.passes(-1)).toThrow(RangeError);
  expect(() => trie.child(0, "ab")).toThrow("expected one character");
});

// With thousands of characters, only the first few hundred nodes get a row of ready steps.
test.each([[[]], [[...CHINESE]]])("AhoCorasick finds what a naive search does", (padding) => {
  assertProperty(
    fc.property(fc.array(word(1)), word(0, 40), (own, tail) => {
      const [patterns, text] = [[...own, ...padding], `?${tail}`];
      const naive = own.flatMap((pattern, index) =>
        [...text.split("").keys()].filter((at) => text.startsWith(pattern, at)).map((at) => [at, index]),
      );
      const endOf = ([start, index]) => start + patterns[index].length;
      const search = new AhoCorasick(patterns);
      expect([...search.matches(text)]).toEqual(
        naive.sort((a, b) => endOf(a) - endOf(b) || a[0] - b[0] || a[1] - b[1]),
      );
      expect(search.counts(text).slice(0, own.length)).toEqual(
        own.map((_, index) => naive.filter((match) => match[1] === index).length),
      );

      const longestEnd = (characters) =>
        characters.map((_, from) => search.trie.find(characters.slice(from).join(""))).find((node) => node >= 0) ?? 0;
      expect([...text].reduce((node, character) => search.step(node, character), 0)).toBe(longestEnd([...text]));
      for (const pattern of own) expect(search.link(search.trie.find(pattern))).toBe(longestEnd([...pattern].slice(1)));
    }),
    { seed: 12, numRuns: padding.length > 0 ? 40 : 200 },
  );
});

test("AhoCorasick.table has every step, also for a character that no pattern has", () => {
  check(fc.array(word(1)), fc.array(fc.constantFrom(..."ab😀?")), (patterns, alphabet) => {
    const search = new AhoCorasick(patterns);
    const nodes = search.byDepth().sort((a, b) => a - b);
    const steps = nodes.flatMap((node) => alphabet.map((character) => search.step(node, character)));
    expect(search.table(alphabet.join(""))).toEqual(Int32Array.from(steps));
  });
});

test("AhoCorasick says where patterns end, and lists each link before its node", () => {
  const search = new AhoCorasick(["she", "h", "ehs"]);
  const endsPattern = (word) => search.endsPattern(search.trie.find(word));
  expect(["", "s", "sh", "she", "e", "eh"].map(endsPattern)).toEqual([false, false, true, true, false, true]);
  const order = search.byDepth();
  expect(order).toHaveLength(search.trie.nodeCount);
  for (const node of order.slice(1)) expect(order.indexOf(search.link(node))).toBeLessThan(order.indexOf(node));
});

test("AhoCorasick ignores words that are added to its trie later", () => {
  const search = new AhoCorasick(["ab"]);
  const late = search.trie.add("aba");
  expect([search.counts("ababb"), [...search.matches("abab")].length]).toEqual([[2], 2]);
  expect(() => search.link(late)).toThrow("added later");
});

test("AhoCorasick counts billions of occurrences, and refuses an empty pattern", () => {
  const runs = Array.from({ length: 3000 }, (_, index) => "a".repeat(index + 1));
  expect(new AhoCorasick(runs).counts("a".repeat(1e6))).toEqual(runs.map((run) => 1e6 + 1 - run.length));
  expect(() => new AhoCorasick(["a", ""])).toThrow(RangeError);
  expect(() => new AhoCorasick("ab")).toThrow(TypeError);
});
