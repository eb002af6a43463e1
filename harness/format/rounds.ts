// What `distinct`, `sorted`, `tree`, `simple` and `connected` ask of the rounds of a repeat.
import type { Block, Env, Graph, LineNode, Repeat, Value } from "./format.ts";
import { keyOf } from "./write.ts";

export function compareValues(one: Value, other: Value): number {
  if (typeof one !== typeof other) return compareValues(String(one), String(other));
  return one < other ? -1 : Number(one > other);
}

function valuesOf(block: Block): Value[] {
  const [first] = block;
  if (block.length === 1 && "line" in first && !first.values.some(Array.isArray)) return first.values as Value[];
  return block.flatMap((node) => ("line" in node ? node.values.flat() : node.rounds.flatMap(valuesOf)));
}

/** By their first values, then their second, and so on. */
export function compareRounds(one: Block, other: Block): number {
  const [left, right] = [valuesOf(one), valuesOf(other)];
  const differs = left.findIndex((value, index) => index < right.length && value !== right[index]);
  return differs < 0 ? left.length - right.length : compareValues(left[differs], right[differs]);
}

export function endsOf({ ends }: Graph, [first]: Block): [bigint, bigint] {
  const { line, values } = first as LineNode;
  return [values[line.items.indexOf(ends[0])], values[line.items.indexOf(ends[1])]] as [bigint, bigint];
}

/** V8 hashes a bigint by its low bits alone, and a number fastest. */
export function hashable(value: Value): string | number {
  return typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

/** Takes the rounds of one repeat, one at a time, and says what is wrong with one that does not go with the earlier. */
export class RoundChecker {
  private readonly rounds = new Set<string>();
  private readonly edges = new Set<string | number>();
  private readonly firstVertex: bigint;
  private readonly vertices: bigint;
  /** A union-find forest, by a vertex's distance from the first. A root has no entry. */
  private readonly above: number[] = [];
  private joins = 0;

  constructor(
    private readonly repeat: Repeat,
    env: Env,
  ) {
    this.firstVertex = repeat.graph?.least.at(env) ?? 0n;
    this.vertices = (repeat.graph?.most.at(env) ?? 0n) - this.firstVertex + 1n;
  }

  /** Nothing is kept of a round that is refused. */
  add(round: Block): string | undefined {
    const { isDistinct, graph } = this.repeat;
    const key = isDistinct ? keyOf(round) : "";
    if (this.rounds.has(key)) return "expected distinct rounds, found one again";
    const fault = graph && this.addEdge(graph, ...endsOf(graph, round));
    if (isDistinct && !fault) this.rounds.add(key);
    return fault;
  }

  /** What is wrong with them as a whole. */
  finish(): string | undefined {
    const parts = this.vertices - BigInt(this.joins);
    if (!this.repeat.graph?.isConnected || parts <= 1n) return undefined;
    return `expected a connected graph, found ${parts} parts`;
  }

  private addEdge({ isTree, isSimple, isConnected }: Graph, one: bigint, other: bigint): string | undefined {
    const [from, to] = [one - this.firstVertex, other - this.firstVertex];
    if (isSimple && from === to) return `expected an edge between two vertices, found a loop at ${one}`;
    if (isSimple && !isTree) {
      const edge = hashable(from < to ? from * this.vertices + to : to * this.vertices + from);
      if (this.edges.has(edge)) return `expected a simple graph, found the edge ${one} ${other} again`;
      this.edges.add(edge);
    }
    if (!isConnected) return undefined;
    const [fromRoot, toRoot] = [this.rootOf(Number(from)), this.rootOf(Number(to))];
    if (fromRoot === toRoot)
      return isTree ? `expected a tree, found that the edge ${one} ${other} closes a cycle` : undefined;
    this.above[fromRoot] = toRoot;
    this.joins++;
    return undefined;
  }

  private rootOf(vertex: number): number {
    const { above } = this;
    if (above.length === 0 && this.vertices < 1e7) above.length = Number(this.vertices);
    let root = vertex;
    while (above[root] !== undefined) {
      above[root] = above[above[root]] ?? above[root];
      root = above[root];
    }
    return root;
  }
}
