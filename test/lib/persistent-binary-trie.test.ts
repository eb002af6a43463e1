import fc from "fast-check";
import { PersistentBinaryTrie } from "triekit";
import { expect, test } from "vitest";
import { assertProperty, runsOf } from "../tools.ts";
import { valueOfBits } from "./words.ts";

test.each([1, 3, 24, 32])("with %i bits, every range of every version answers as a plain array does", (bits) => {
  const value = valueOfBits(bits);
  const additions = fc.array(fc.tuple(value, fc.option(fc.nat())), { maxLength: 14 });
  const property = fc.property(additions, value, value, (steps, x, limit) => {
    const trie = new PersistentBinaryTrie(bits);
    // Each version lists what was added on the way to it.
    const histories = [[]];
    for (const [member, choice] of steps) {
      const from = choice === null ? undefined : choice % histories.length;
      const version = trie.add(member, from);
      expect(version).toBe(histories.length);
      histories.push([...histories.at(from ?? -1), { version, member }]);
    }

    for (const [version, history] of histories.entries()) {
      expect(trie.size(version)).toBe(history.length);
      for (const [skipped, since] of [0, ...history.map((step) => step.version)].entries()) {
        const xors = history.slice(skipped).map(({ member }) => (member ^ x) >>> 0);
        xors.sort((a, b) => a - b);
        expect(xors.map((_, k) => trie.kthXor(x, k, version, since))).toEqual(xors);
        for (const bound of [limit, 2 ** bits])
          expect(trie.countXorBelow(x, bound, version, since)).toBe(xors.filter((xor) => xor < bound).length);
        if (xors.length === 0) continue;
        expect([trie.minXor(x, version, since), trie.maxXor(x, version, since)]).toEqual([xors[0], xors.at(-1)]);
      }
    }
  });
  assertProperty(property, { seed: 37, numRuns: runsOf(40) });
});

test("a value, a version or a range that does not exist is refused, and nothing changes", () => {
  const trie = new PersistentBinaryTrie(3);
  trie.add(5);
  trie.add(2);
  const calls = [
    () => new PersistentBinaryTrie(33),
    () => trie.add(8),
    () => trie.add(1.5),
    () => trie.add(1, 3),
    () => trie.size(-1),
    () => trie.minXor(0, 0),
    () => trie.maxXor(0, 2, 2),
    () => trie.maxXor(0, 1, 2),
    () => trie.kthXor(0, 1, 2, 1),
    () => trie.countXorBelow(0, 1, 3),
  ];
  for (const call of calls) expect(call, String(call)).toThrow(RangeError);
  expect(() => trie.add(1n)).toThrow(TypeError);
  expect([trie.add(7), trie.size(3), trie.maxXor(0, 2)]).toEqual([3, 3, 5]);
});
