import { readFileSync } from "node:fs";

const BITS = 21;
/** The definition takes one step for each ancestor of each vertex. It is used up to this many steps. */
const MOST_STEPS = 20_000_000;

/** Each array has an item for each vertex from 1. The root's parent is 0. */
interface Tree {
  values: number[];
  parents: number[];
  depths: Int32Array;
  /** A depth-first search enters the vertex v as v, and leaves it as -v. */
  eulerTour: number[];
}

/** Each vertex adds its value plus its distance to the xor of each ancestor. */
function xorsByDefinition({ values, parents }: Tree): Int32Array {
  const xors = new Int32Array(values.length);
  for (let vertex = 1; vertex < values.length; vertex++)
    for (let above = vertex, distance = 0; above !== 0; above = parents[above], distance++)
      xors[above] ^= values[vertex] + distance;
  return xors;
}

/**
 * This is for a deep tree. Adding 1 to a number flips bit k just if the result is a multiple of 2^k. Seen from the
 * vertex v, a vertex u below it has the number value[u] + depth[u] - depth[v]. So between the children of v and v, bit k
 * flips once for each u whose value[u] + depth[u] equals depth[v] modulo 2^k.
 */
function xorsByCarries({ values, parents, depths, eulerTour }: Tree): Int32Array {
  // For each k and each remainder modulo 2^k, this has the parity of the number of such vertices that the search has left.
  const parities = new Uint8Array(1 << BITS);
  const indexOf = (number: number, bit: number): number => (1 << bit) + (number % (1 << bit));
  const xors = Int32Array.from(values);
  for (const step of eulerTour) {
    // The parities before and after a subtree differ by those of the subtree itself.
    const vertex = Math.abs(step);
    for (let bit = 0; bit < BITS; bit++) xors[vertex] ^= parities[indexOf(depths[vertex], bit)] << bit;
    if (step > 0) continue;
    for (let bit = 0; bit < BITS; bit++) parities[indexOf(values[vertex] + depths[vertex], bit)] ^= 1;
    xors[parents[vertex]] ^= xors[vertex];
  }
  return xors;
}

function readTree(input: string): Tree {
  const [count, ...rest] = input.trim().split(/\s+/).map(Number);
  const values = [0, ...rest.slice(0, count)];
  const parents = [0, 0, ...rest.slice(count)];
  const children = values.map((): number[] => []);
  for (let vertex = 2; vertex <= count; vertex++) children[parents[vertex]].push(vertex);

  const depths = new Int32Array(count + 1);
  const eulerTour: number[] = [];
  const stack = [1];
  for (let step = stack.pop(); step !== undefined; step = stack.pop()) {
    eulerTour.push(step);
    if (step < 0) continue;
    depths[step] = depths[parents[step]] + 1;
    stack.push(-step);
    for (const child of children[step]) stack.push(child);
  }
  return { values, parents, depths, eulerTour };
}

export function expectedOutput(input: string): string {
  const tree = readTree(input);
  const sumOf = (numbers: Int32Array): number => numbers.subarray(1).reduce((sum, number) => sum + number, 0);
  const xors = sumOf(tree.depths) <= MOST_STEPS ? xorsByDefinition(tree) : xorsByCarries(tree);
  return `${sumOf(xors)}\n`;
}

if (process.argv[1] === import.meta.filename) process.stdout.write(expectedOutput(readFileSync(0, "utf8")));
