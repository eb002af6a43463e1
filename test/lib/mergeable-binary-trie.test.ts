import fc from "fast-check";
import { MergeableBinaryTrie } from "triekit";
import { expect, onTestFinished, test, vi } from "vitest";
import { assertProperty, runsOf } from "../tools.ts";
import { valueOfBits } from "./words.ts";

const SETS = 3;

test.each([1, 3, 21, 32])("with %i bits, the sets behave as plain arrays do", (bits) => {
  const call = fc.constantFrom("add", "add", "delete", "delete member", "increment", "merge");
  const step = fc.tuple(call, fc.nat(SETS - 1), fc.nat(SETS - 1), valueOfBits(bits));
  const property = fc.property(fc.array(step, { maxLength: 60, size: "max" }), (steps) => {
    const sets = new MergeableBinaryTrie(SETS, bits);
    const arrays = Array.from({ length: SETS }, () => []);
    for (const [name, set, other, value] of steps) {
      const array = arrays[set];
      if (name === "add") {
        sets.add(set, value);
        array.push(value);
      } else if (name === "increment") {
        sets.increment(set);
        arrays[set] = array.map((member) => (member + 1) % 2 ** bits);
      } else if (name === "merge") {
        sets.merge(set, other);
        array.push(...arrays[other].splice(0));
      } else {
        const member = name === "delete" ? value : (array[value % array.length] ?? value);
        expect(sets.delete(set, member)).toBe(array.includes(member));
        if (array.includes(member)) array.splice(array.indexOf(member), 1);
      }
      expect(arrays.map((_, index) => [sets.size(index), sets.xorOfAll(index)])).toEqual(
        arrays.map((members) => [members.length, members.reduce((xor, member) => xor ^ member, 0) >>> 0]),
      );
    }
  });
  assertProperty(property, { seed: 37, numRuns: runsOf(60) });
});

test("the nodes that delete and merge free are used again", () => {
  const sets = new MergeableBinaryTrie(2);
  const round = () => {
    for (const set of [0, 1]) sets.add(set, 12345);
    sets.merge(0, 1);
    while (sets.delete(0, 12345));
  };
  round();
  // The trie takes more memory only by copying its array into a larger one.
  const copy = vi.spyOn(Int32Array.prototype, "set");
  onTestFinished(() => copy.mockRestore());
  for (let left = 1000; left > 0; left--) round();
  expect(copy).not.toHaveBeenCalled();
  for (let value = 0; value < 1000; value++) sets.add(0, value);
  expect(copy).toHaveBeenCalled();
});

test("a value or a set that does not exist is refused, and nothing changes", () => {
  const sets = new MergeableBinaryTrie(2, 3);
  sets.add(0, 5);
  const calls = [
    () => new MergeableBinaryTrie(1, 0),
    () => sets.add(0, 8),
    () => sets.add(2, 1),
    () => sets.delete(0, -1),
    () => sets.increment(0.5),
    () => sets.merge(2, 0),
    () => sets.merge(0, 2),
    () => sets.xorOfAll(-1),
  ];
  for (const call of calls) expect(call, String(call)).toThrow(RangeError);
  expect(() => sets.size("0")).toThrow(TypeError);
  expect([sets.size(0), sets.xorOfAll(0)]).toEqual([1, 5]);
});
