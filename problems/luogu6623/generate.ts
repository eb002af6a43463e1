import fc from "fast-check";
import { type Lines, type Random, seeded, times, toInput } from "triekit/generate";

const MOST = 525_010;

/** The vertices are listed from the root down. `back` says how many places before a vertex its parent is, less 1. */
type Vertex = [value: number, back: number, sortKey: number];

/** The vertices below the root are numbered in the order of their keys, so a parent's number may be above its child's. */
function treeOf(vertices: Vertex[]): Lines {
  const belowRoot = times(vertices.length - 1, (index) => index + 1);
  const places = [0, ...belowRoot.sort((one, other) => vertices[one][2] - vertices[other][2])];
  const numbers = new Int32Array(vertices.length);
  for (const [index, place] of places.entries()) numbers[place] = index + 1;

  const values = places.map((place) => vertices[place][0]);
  const parents = places.slice(1).map((place) => numbers[place - 1 - (vertices[place][1] % place)]);
  return [vertices.length, values.join(" "), parents.join(" ")];
}

function randomTree(random: Random, count: number, leastValue: number, mostBack: number): Lines {
  const vertex = (): Vertex => [random.integer(leastValue, MOST), random.integer(0, mostBack), random.integer(0, MOST)];
  return treeOf(times(count, vertex));
}

export const cases = seeded({
  "deep-with-branches": (random) => randomTree(random, 20_000, 1, 3),
  "full-random": (random) => randomTree(random, MOST, 1, 2 ** 30),
  // At the top of this path, a value plus a distance passes 2^20.
  "full-path": (random) => randomTree(random, MOST, MOST - 5000, 0),
});

const smallValue = fc.oneof(fc.integer({ min: 1, max: 8 }), fc.integer({ min: 1, max: MOST }));

export const small: fc.Arbitrary<Vertex[]> = fc.array(fc.tuple(smallValue, fc.nat(5), fc.nat(5)), { minLength: 1 });

export const render = (vertices: Vertex[]): string => toInput(treeOf(vertices));
