import type { Block, Expression, Graph, Item, LineNode, Repeat, Variable } from "../format.ts";
import { addIfNew, endpointsOf } from "../iterations.ts";

/** Lowers the count `item` in the line `node`, by deleting a chunk of the elements that it counts. */
export interface CountReduction {
  node: LineNode;
  item: Item;
  from: number;
  length: number;
  /** If true, a reference to a deleted element moves to a neighbour. If false, its iteration is deleted too. */
  merges: boolean;
}

/** Updates the references after a count is reduced. A reference is a value such as a vertex or an array index. */
export class Renumbering {
  private readonly referenceCache = new Map<Variable, boolean>();
  /** Maps each deleted vertex to the vertex that replaces it. Both are numbered from 0. */
  private readonly mergedInto = new Map<number, number>();
  /** Without merging, references are renumbered only if this is true. Otherwise they are only clamped. */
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
    const { from, length, merges } = this.reduction;
    const old = this.indexOf(item, value);
    const index = this.mergedInto.get(old) ?? old;
    if (!merges && !this.deletesReferrers) return value;
    if (this.isDeleted(index)) return value + BigInt(Math.max(0, from - 1) - old);
    return value + BigInt((index >= from ? index - length : index) - old);
  }

  /** In an array of parents, the children of a deleted vertex move to its nearest remaining ancestor. */
  mergeIntoAncestors(item: Item, parents: bigint[]): void {
    if (!item.index || !this.reduction.merges) return;
    const offset = this.indexOffset(parents.length);
    const first = Math.max(offset, this.reduction.from);
    for (let index = first; this.isDeleted(index) && index - offset < parents.length; index++) {
      const parent = this.indexOf(item, parents[index - offset]);
      this.mergedInto.set(index, this.mergedInto.get(parent) ?? parent);
    }
  }

  /** Removes the iterations that cannot stay because they refer to deleted elements. */
  keptIterations(repeat: Repeat, iterations: Block[]): Block[] {
    const { graph, upper, isDistinct } = repeat;
    const reducesVertices = graph !== undefined && this.isReference(graph.endpoints[1]);
    if (reducesVertices && this.reduction.merges) return this.contractEdges(graph, iterations);
    // If the reduced count counts these iterations, the rebuilder deletes them by their position instead.
    if (this.reduction.merges || (upper.variables.includes(this.reduction.item) && !reducesVertices && !isDistinct))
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
  private contractEdges(graph: Graph, iterations: Block[]): Block[] {
    const toIndex = (vertex: bigint): number => this.indexOf(graph.endpoints[0], vertex);
    const edges = iterations.map((iteration) => endpointsOf(graph, iteration).map(toIndex));
    this.mergeIntoNearest(edges);
    const seen = new Set<string>();
    return iterations.filter((_, index) => {
      const [a, b] = edges[index].map((vertex) => this.mergedInto.get(vertex) ?? vertex);
      const becameLoop = a === b && edges[index][0] !== edges[index][1];
      if (this.isDeleted(a) || this.isDeleted(b) || becameLoop) return false;
      return !graph.isSimple || graph.isTree || addIfNew(seen, a < b ? `${a} ${b}` : `${b} ${a}`);
    });
  }

  /** Merges each deleted vertex into the nearest remaining vertex, by breadth-first search. */
  private mergeIntoNearest(edges: number[][]): void {
    const { mergedInto } = this;
    const neighbours = new Map<number, number[]>();
    for (const [from, to] of edges.flatMap((edge) => [edge, edge.toReversed()])) {
      if (!this.isDeleted(to)) continue;
      if (!this.isDeleted(from)) mergedInto.set(to, mergedInto.get(to) ?? from);
      else if (!neighbours.get(from)?.push(to)) neighbours.set(from, [to]);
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

function startsAtZero({ lower }: Variable): boolean {
  return lower.variables.length === 0 ? lower.evaluate([]) === 0n : lower.variables.some(startsAtZero);
}
