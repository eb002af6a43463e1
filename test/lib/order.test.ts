import fc from "fast-check";
import { BinaryTrie, Trie } from "triekit";
import { expect, test } from "vitest";
import { assertProperty, runsOf } from "../tools.ts";

const inOrder = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));
const word = fc.string({ unit: fc.constantFrom(..."aabz字😀"), maxLength: 6 });

test("at and rank are those of a sorted list", () => {
  const property = fc.property(fc.array(word, { maxLength: 400, size: "max" }), fc.array(word), (words, others) => {
    const trie = new Trie([...words, ...others]);
    for (const other of others) trie.delete(other);
    const sorted = words.toSorted(inOrder);
    expect([-1, ...sorted.keys(), sorted.length].map((index) => trie.at(index))).toEqual([
      undefined,
      ...sorted,
      undefined,
    ]);
    for (const one of [...others, ...words.slice(0, 9)])
      expect(trie.rank(one)).toBe(words.filter((stored) => inOrder(stored, one) < 0).length);
  });
  assertProperty(property, { seed: 3, numRuns: runsOf(60) });
  expect(() => new Trie().at("0")).toThrow('expected an index, got the string "0"');
});

test.each([3, 32, 33, 53, 64])("a BinaryTrie of %i bits is a list of bigints", (bits) => {
  const value = fc.bigInt(0n, 2n ** BigInt(bits) - 1n);
  const property = fc.property(fc.array(value, { minLength: 1 }), value, value, (members, x, limit) => {
    const trie = new BinaryTrie(bits);
    for (const member of [x, ...members]) trie.add(member);
    expect(trie.delete(x)).toBe(true);
    const xors = members.map((member) => member ^ x).sort((a, b) => Number(a - b));
    for (const as of bits <= 53 ? [BigInt, Number] : [BigInt]) {
      expect([trie.minXor(as(x)), trie.maxXor(as(x)), trie.has(as(x))]).toEqual([
        as(xors[0]),
        as(xors.at(-1)),
        members.includes(x),
      ]);
      for (const bound of [0n, limit, xors[0], xors[0] + 1n, 2n ** 64n])
        expect(trie.countXorBelow(as(x), as(bound))).toBe(xors.filter((xor) => xor < bound).length);
    }
  });
  assertProperty(property, { seed: 3 });
});

test("a BinaryTrie never rounds, and names a wrong type", () => {
  const trie = new BinaryTrie(64);
  trie.add(2n ** 60n);
  expect(() => trie.add(2 ** 60)).toThrow("expected a bigint");
  expect(() => trie.maxXor(1)).toThrow("ask with a bigint");
  expect(() => trie.add(2n ** 64n)).toThrow(RangeError);
  expect(() => trie.add("1")).toThrow(TypeError);
});
