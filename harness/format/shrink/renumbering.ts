import { append } from "../../system/collections.ts";
import type { Block, Expression, Item, LineNode, Repeat, Variable } from "../format.ts";
import { addIfNew, endpointsOf } from "../iterations.ts";

/**
 * What happens to a reference to a deleted element. `contract` treats it as a vertex, and moves it along the edges.
 * `shift` moves it to the element before the deleted ones. `drop` deletes the iteration that has the reference.
 */
export const STRATEGIES = ["contract", "shift", "drop"] as const;

/** Lowers the count `item` in the line `node`, by deleting a chunk of the elements that it counts. */
export interface CountReduction {
  node: LineNode;
  item: Item;
  from: number;
  length: number;
  strategy: (typeof STRATEGIES)[number];
}

/**
 * Updates the references after a count is reduced. A reference is a value such as a vertex or an array index.
 *
 * The rebuilder calls this in the order of the input. `keptIterations` and `contractLinks` decide where the deleted vertices
 * go, and `renumber` uses what they have decided so far. So a query after the edges follows its vertex, while a reference
 * before them is only shifted. Either way the result is just a candidate, which is validated and run before it is kept.
 */
export class Renumbering {
  private readonly referenceCache = new Map<Variable, boolean>();
  /** Maps each deleted vertex to the vertex that replaces it. Both are numbered from 0. */
  private readonly mergedInto = new Map<number, number>();
  /** With `drop`, references are renumbered only if this is true. Otherwise they are only clamped. */
  private deletesReferrers = false;

  /** `count` is the value before the reduction. */
  constructor(
    private readonly reduction: CountReduction,
    private readonly count: bigint,
    private readonly sizeVariables: Set<Variable>,
  ) {}

  /** A variable is a reference if its upper bound uses the count, as in `u:1..n`, or uses another reference. */
  isReference(variable: Variable): boolean {
    if (!this.referenceCache.has(variable)) {
      const usesCount = (bound: Variable): boolean => bound === this.reduction.item || this.isReference(bound);
      const isBounded = variable.upper.variables.some(usesCount);
      const isInteger = variable.type === "number" && variable.decimals === 0;
      this.referenceCache.set(variable, isBounded && isInteger && !this.sizeVariables.has(variable));
    }
    return this.referenceCache.get(variable) as boolean;
  }

  /** Returns where to delete `excess` of `size` elements, or undefined if the reduced count does not count them. */
  chunkStart({ variables }: Expression, size: number, excess: number): number | undefined {
    const { item, from, length } = this.reduction;
    if (!variables.includes(item)) return undefined;
    return Math.max(0, Math.min(Math.floor((from * excess) / length) - this.indexOffset(size), size - excess));
  }

  renumber(item: Item, value: bigint): bigint {
    const { from, length, strategy } = this.reduction;
    const old = this.indexOf(item, value);
    const index = this.mergedInto.get(old) ?? old;
    if (strategy === "drop" && !this.deletesReferrers) return value;
    if (this.isDeleted(index)) return value + BigInt(Math.max(0, from - 1) - old);
    return value + BigInt((index >= from ? index - length : index) - old);
  }

  /**
   * Reads an array as a link from each vertex to another, as in an array of parents or a permutation. A link to a
   * deleted vertex then moves on to the first vertex that stays. Returns whether the array can be read in that way.
   */
  contractLinks(item: Item, links: bigint[]): boolean {
    const { mergedInto, reduction } = this;
    if (reduction.strategy !== "contract" || !item.count?.variables.includes(reduction.item)) return false;
    const offset = this.indexOffset(links.length);
    for (let start = reduction.from; this.isDeleted(start) && start - offset < links.length; start++) {
      const path = new Set<number>();
      let end = start;
      while (this.isDeleted(end) && !mergedInto.has(end) && links[end - offset] !== undefined && addIfNew(path, end))
        end = this.indexOf(item, links[end - offset]);
      const target = mergedInto.get(end) ?? end;
      for (const vertex of path) mergedInto.set(vertex, target);
    }
    return true;
  }

  /** Removes the iterations that cannot stay because they refer to deleted elements. */
  keptIterations(repeat: Repeat, iterations: Block[]): Block[] {
    const { graph, upper, isDistinct } = repeat;
    const { strategy } = this.reduction;
    const endpoints = graph?.endpoints ?? (strategy === "contract" ? pairOfIndices(repeat) : undefined);
    const reducesVertices = endpoints !== undefined && this.isReference(endpoints[1]);
    if (reducesVertices && strategy !== "drop") return this.contractEdges(repeat, endpoints, iterations);
    // If the reduced count counts these iterations, the rebuilder deletes them by their position instead.
    if (strategy !== "drop" || (upper.variables.includes(this.reduction.item) && !reducesVertices && !isDistinct))
      return iterations;
    const refersToDeleted = (node: Block[number]): boolean =>
      "line" in node &&
      node.line.items.some(
        (item, index) =>
          this.isReference(item) && !item.count && this.isDeleted(this.indexOf(item, node.values[index] as bigint)),
      );
    this.deletesReferrers = true;
    return iterations.filter((iteration) => !iteration.some(refersToDeleted));
  }

  /** Edge contraction keeps a tree a tree, and keeps a connected graph connected. */
  private contractEdges(repeat: Repeat, endpoints: [Item, Item], iterations: Block[]): Block[] {
    const toIndex = (vertex: bigint): number => this.indexOf(endpoints[0], vertex);
    const edges = iterations.map((iteration) => endpointsOf({ endpoints }, iteration).map(toIndex));
    this.mergeIntoNearest(edges);
    // A graph that has no edge twice stays so. But if the vertices decide the number of edges, no more may be deleted.
    const hasOwnCount = !repeat.upper.variables.includes(this.reduction.item);
    const staysSimple = hasOwnCount && new Set(edges.map(([a, b]) => edgeKey(a, b))).size === edges.length;
    const seen = new Set<string>();
    return iterations.filter((_, index) => {
      const [a, b] = edges[index].map((vertex) => this.mergedInto.get(vertex) ?? vertex);
      const becameLoop = a === b && edges[index][0] !== edges[index][1];
      if (this.isDeleted(a) || this.isDeleted(b) || becameLoop) return false;
      return !staysSimple || addIfNew(seen, edgeKey(a, b));
    });
  }

  /** Merges each deleted vertex into the nearest remaining vertex, by breadth-first search. */
  private mergeIntoNearest(edges: number[][]): void {
    const { mergedInto } = this;
    const neighbours = new Map<number, number[]>();
    for (const [from, to] of edges.flatMap((edge) => [edge, edge.toReversed()])) {
      if (!this.isDeleted(to)) continue;
      if (!this.isDeleted(from)) mergedInto.set(to, mergedInto.get(to) ?? from);
      else append(neighbours, from, to);
    }
    // The map is also the queue, because this loop visits the entries that it adds.
    for (const [vertex, target] of mergedInto)
      for (const next of neighbours.get(vertex) ?? []) if (!mergedInto.has(next)) mergedInto.set(next, target);
  }

  private isDeleted(index: number): boolean {
    return index >= this.reduction.from && index < this.reduction.from + this.reduction.length;
  }

  /** A sequence that is one shorter than the count, such as an array of parents, has no element for index 0. */
  private indexOffset(size: number): number {
    return Number(BigInt(size + 1) === this.count);
  }

  private indexOf(item: Item, value: bigint): number {
    return Number(value) - (startsAtZero(item) ? 0 : 1);
  }
}

const edgeKey = (a: number, b: number): string => (a < b ? `${a} ${b}` : `${b} ${a}`);

/** The first two integers of an iteration that have the same variable as their bound may be the ends of an edge. */
export function pairOfIndices({ body: [first] }: Repeat): [Item, Item] | undefined {
  const items = first.kind === "line" ? first.items : [];
  const indices = items.filter(({ type, decimals, count }) => type === "number" && decimals === 0 && !count);
  for (const [position, from] of indices.entries()) {
    const to = indices[position + 1];
    if (to?.upper.variables.some((bound) => bound === from || from.upper.variables.includes(bound))) return [from, to];
  }
  return undefined;
}

function startsAtZero({ lower }: Variable): boolean {
  return lower.variables.length === 0 ? lower.evaluate([]) === 0n : lower.variables.some(startsAtZero);
}
