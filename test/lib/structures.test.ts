import { BlockList } from "node:net";
import fc from "fast-check";
import { BinaryTrie, MultiTrie, RouteTable, Trie } from "triekit";
import { Random } from "triekit/generate";
import { expect, test } from "vitest";
import { assertProperty, runsOf, SLOW } from "../tools.ts";

const calls = (call) => fc.array(call, { maxLength: 150, size: "max" });
const seeded = { seed: 3, numRuns: runsOf(60) };

function removeOne(list, matches) {
  const index = list.findLastIndex(matches);
  return index >= 0 && list.splice(index, 1).length > 0;
}

test.each([1, 3, 30, 32])("a BinaryTrie of %i bits agrees with an array", (bits) => {
  const value = fc.oneof(fc.nat(5), fc.nat(2 ** 32 - 1), fc.constant(2 ** 32 - 1)).map((value) => value % 2 ** bits);
  const property = fc.property(calls(fc.tuple(fc.boolean(), value, value)), (steps) => {
    const trie = new BinaryTrie(bits);
    const members = [];
    for (const [adding, value, probe] of steps) {
      if (adding) trie.add(members[members.push(value) - 1]);
      else expect(trie.delete(value)).toBe(removeOne(members, (member) => member === value));
      expect([trie.size, trie.has(probe)]).toEqual([members.length, members.includes(probe)]);
      const xors = members.map((member) => (member ^ probe) >>> 0);
      if (xors.length > 0)
        expect([trie.minXor(probe), trie.maxXor(probe)]).toEqual([Math.min(...xors), Math.max(...xors)]);
    }
  });
  assertProperty(property, seeded);
});

test.each([2, 5, 33, 64])("a BinaryTrie of %i bits ranks and counts xors while it grows and shrinks", (bits) => {
  const random = new Random(`bits ${bits}`);
  const anyValue = () =>
    BigInt.asUintN(bits, (BigInt(random.integer(0, 2 ** 32 - 1)) << 32n) + BigInt(random.integer(0, 2 ** 32 - 1)));
  // Values that share most of their bits make branches skip bits.
  const centres = [anyValue(), anyValue(), 0n];
  const value = () => random.pick(centres) ^ (anyValue() >> BigInt(random.integer(0, bits)));
  const trie = new BinaryTrie(bits);
  const members = [];
  for (let step = 0; step < 900; step++) {
    const isGrowing = step % 450 < 250;
    if (isGrowing) trie.add(members[members.push(value()) - 1]);
    else expect(trie.delete(members.splice(random.integer(0, members.length - 1), 1)[0])).toBe(true);
    const [probe, limit, k] = [value(), value() ^ value(), random.integer(0, members.length - 1)];
    const xors = members.map((member) => member ^ probe).sort((a, b) => (a < b ? -1 : 1));
    expect([
      trie.size,
      trie.minXor(probe),
      trie.maxXor(probe),
      trie.kthXor(probe, k),
      trie.countXorBelow(probe, limit),
    ]).toEqual([xors.length, xors[0], xors.at(-1), xors[k], xors.filter((xor) => xor < limit).length]);
  }
  for (const k of [-1, 0.5, members.length]) expect(() => trie.kthXor(0n, k)).toThrow(RangeError);
});

test("a BinaryTrie refuses what is out of range, and a query when empty", () => {
  for (const value of [8, -1, 0.5, Number.NaN]) expect(() => new BinaryTrie(3).add(value)).toThrow("from 0 to 7");
  expect(() => new BinaryTrie(65)).toThrow("1 to 64 bits");
  expect(() => new BinaryTrie(3).minXor(0)).toThrow("empty");
});

test("a RouteTable agrees with a scan of Node's own subnets", () => {
  const address = fc.constantFrom(
    ...["0.0.0.0", "10.0.0.1", "10.0.128.0", "10.128.0.0", "255.255.255.255"],
    ...["::", "::1", "2001:db8::", "2001:DB8:0:0:0:0:0:1", "2001:db8:8000::", "64:ff9b::10.0.0.1", "64:ff9b::a00:1"],
  );
  const family = (address) => (address.includes(":") ? "ipv6" : "ipv4");
  const holds = ({ start, length }, address) => {
    const subnet = new BlockList();
    subnet.addSubnet(start, length, family(start));
    return family(start) === family(address) && subnet.check(address, family(address));
  };
  const step = fc.tuple(fc.boolean(), address, fc.constantFrom(0, 1, 8, 9, 17, 32, 33, 127, 128), address);
  const property = fc.property(calls(step), (steps) => {
    const table = new RouteTable();
    const routes = [];
    for (const [value, [setting, start, wanted, probe]] of steps.entries()) {
      const length = Math.min(wanted, family(start) === "ipv4" ? 32 : 128);
      const existed = removeOne(routes, (route) => route.length === length && holds(route, start));
      if (setting) routes.push({ start, length, value });
      if (setting) table.set(`${start}/${length}`, value);
      else expect(table.delete(`${start}/${length}`)).toBe(existed);
      const [longest] = routes.filter((route) => holds(route, probe)).sort((a, b) => b.length - a.length);
      expect([table.lookup(probe), table.size]).toEqual([longest?.value, routes.length]);
    }
  });
  assertProperty(property, { ...seeded, numRuns: runsOf(20) });
});

test("a RouteTable refuses malformed text", () => {
  const addresses = [
    "",
    "1.2.3",
    "1.2.3.256",
    "01.2.3.4",
    ":::",
    "1::2::3",
    ":1",
    "1.2.3.4::",
    "::12345",
    "1:2:3:4:5:6:7::8",
  ];
  for (const address of addresses)
    expect(() => new RouteTable().lookup(address), address).toThrow("expected an IPv4 or IPv6");
  for (const cidr of ["10.0.0.0", "10.0.0.0/33", "::/129", "::/-1", "/8"]) {
    expect(() => new RouteTable().set(cidr, 0), cidr).toThrow("expected a prefix");
  }
});

test("a MultiTrie agrees with a filter", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "字"), maxLength: 2 });
  const fields = { name: text, city: text };
  const step = fc.tuple(fc.boolean(), fc.record(fields), fc.record(fields, { requiredKeys: [] }));
  const sorted = (records) => records.map((record) => JSON.stringify(record)).sort();
  const property = fc.property(calls(step), (steps) => {
    const index = new MultiTrie(["name", "city"]);
    const records = [];
    for (const [adding, record, query] of steps) {
      if (adding) index.add(records[records.push(record) - 1]);
      else
        expect(index.delete(record)).toBe(
          removeOne(records, ({ name, city }) => name === record.name && city === record.city),
        );
      const matching = records.filter((record) =>
        Object.keys(query).every((field) => record[field].startsWith(query[field])),
      );
      expect([sorted(index.find(query)), index.size]).toEqual([sorted(matching), records.length]);
    }
  });
  assertProperty(property, seeded);
});

test("a MultiTrie keeps its order, and survives a bad or a changed record", () => {
  const index = new MultiTrie(["name", "city"]);
  const [zoe, amy] = ["Zoe", "Amy"].map((name) => ({ name, city: "Oslo" }));
  index.add(zoe);
  index.add(amy);
  expect(() => index.add({ name: "Bo", city: "\ud800" })).toThrow("lone surrogate");
  expect(() => index.add({ name: "Bo" })).toThrow("field city");
  expect(() => index.find({ town: "O" })).toThrow("got town");
  expect(index.find({})).toEqual([zoe, amy]);
  zoe.name = "Changed";
  expect([index.delete(zoe), index.find({ city: "O" })]).toEqual([true, [amy]]);
});

test("300,000 rounds of add and delete leave the arrays as large as the first 20,000 did", SLOW, () => {
  const random = new Random("churn");
  const [trie, binary] = [new Trie(), new BinaryTrie(32)];
  const live = [];
  const sizes = [];
  for (let round = 0; round < 300_000; round++) {
    const old = live[round % 2000];
    if (old !== undefined) {
      trie[round % 2 ? "delete" : "deletePrefix"](old.toString(5));
      binary.delete(old);
    }
    const value = random.integer(2 ** 31, 2 ** 32 - 1);
    live[round % 2000] = value;
    trie.add(value.toString(5));
    binary.add(value);
    if (round === 20_000 || round === 299_999) sizes.push([trie.heap.ints.length, binary.buckets.ints.length]);
  }
  expect(sizes[1]).toEqual(sizes[0]);
  expect([trie.size, binary.size]).toEqual([2000, 2000]);
});
