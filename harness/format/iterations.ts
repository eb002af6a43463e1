// Checks the iterations of a repeat against `distinct`, `sorted`, `tree`, `simple` and `connected`.
import { UsageError } from "../system/errors.ts";
import { compareValues } from "./arithmetic.ts";
import type { Block, Env, Graph, LineNode, Repeat, Value } from "./format.ts";
import { iterationKey } from "./write.ts";

function valuesOf(block: Block): Value[] {
  const [first] = block;
  if (block.length === 1 && "line" in first && !first.values.some(Array.isArray)) return first.values as Value[];
  return block.flatMap((node) => ("line" in node ? node.values.flat() : node.iterations.flatMap(valuesOf)));
}

/** Compares the values of two iterations in lexicographic order. */
export function compareIterations(a: Block, b: Block): number {
  const left = valuesOf(a);
  const right = valuesOf(b);
  const mismatch = left.findIndex((value, index) => index < right.length && value !== right[index]);
  return mismatch < 0 ? left.length - right.length : compareValues(left[mismatch], right[mismatch]);
}

export function endpointsOf({ endpoints }: Pick<Graph, "endpoints">, [first]: Block): [bigint, bigint] {
  const { line, values } = first as LineNode;
  const from = values[line.items.indexOf(endpoints[0])] as bigint;
  const to = values[line.items.indexOf(endpoints[1])] as bigint;
  return [from, to];
}

/** Returns a key for a Set or Map. A bigint is a slow key, because V8 hashes only its low bits. */
export function hashKey(value: Value): string | number {
  return typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

/** A Set of JavaScript cannot hold much more than this. */
const MAX_DISTINCT = 16_000_000;

/** Adds the key to the set, and returns whether it was new. */
export function addIfNew<T>(set: Set<T>, key: T): boolean {
  const sizeBefore = set.size;
  if (sizeBefore >= MAX_DISTINCT) throw new UsageError(`the kit can check at most ${MAX_DISTINCT} distinct items`);
  set.add(key);
  return set.size > sizeBefore;
}

/** Checks each iteration of a repeat against the earlier ones. Its methods return a validation error, or undefined. */
export class IterationChecker {
  private readonly iterations = new Set<string>();
  private readonly edges?: GraphChecker;

  constructor(
    private readonly repeat: Repeat,
    env: Env,
  ) {
    const { graph } = repeat;
    this.edges = graph && new GraphChecker(graph, graph.lower.evaluate(env), graph.upper.evaluate(env));
  }

  /** An invalid iteration is not recorded, so the generator can try another one in its place. */
  add(iteration: Block): string | undefined {
    const { isDistinct, graph } = this.repeat;
    const key = isDistinct ? iterationKey(iteration) : "";
    if (this.iterations.has(key)) return "expected distinct iterations, found the same one again";
    if (graph) {
      const [from, to] = endpointsOf(graph, iteration);
      const error = this.edges?.add(from, to);
      if (error) return error;
    }
    if (isDistinct) this.iterations.add(key);
    return undefined;
  }

  finish(): string | undefined {
    return this.edges?.finish();
  }
}

export class GraphChecker {
  private readonly edges = new Set<string | number>();
  private readonly vertexCount: bigint;
  /** A union-find forest over the vertices, numbered from 0. A root has no entry. */
  private readonly parent: number[] = [];
  private unions = 0;

  constructor(
    private readonly flags: Partial<Graph>,
    private readonly firstVertex: bigint,
    lastVertex: bigint,
  ) {
    this.vertexCount = lastVertex - firstVertex + 1n;
  }

  /** Connectivity can be checked only after the last edge. */
  finish(): string | undefined {
    const components = this.vertexCount - BigInt(this.unions);
    if (!this.flags.isConnected || components <= 1n) return undefined;
    return `expected a connected graph, found ${components} components`;
  }

  add(a: bigint, b: bigint): string | undefined {
    const { isTree, isSimple, isConnected } = this.flags;
    const from = a - this.firstVertex;
    const to = b - this.firstVertex;
    if (isSimple && from === to) return `expected an edge between two vertices, found a loop at ${a}`;
    if (isSimple && !isTree) {
      const edge = hashKey(from < to ? from * this.vertexCount + to : to * this.vertexCount + from);
      const isNew = addIfNew(this.edges, edge);
      if (!isNew) return `expected a simple graph, found the edge ${a} ${b} again`;
    }
    if (!isConnected) return undefined;
    const fromRoot = this.findRoot(Number(from));
    const toRoot = this.findRoot(Number(to));
    if (fromRoot === toRoot)
      return isTree ? `expected a tree, found that the edge ${a} ${b} closes a cycle` : undefined;
    this.parent[fromRoot] = toRoot;
    this.unions++;
    return undefined;
  }

  private findRoot(vertex: number): number {
    const { parent } = this;
    if (parent.length === 0 && this.vertexCount < 1e7) parent.length = Number(this.vertexCount);
    let root = vertex;
    while (parent[root] !== undefined) {
      parent[root] = parent[parent[root]] ?? parent[root];
      root = parent[root];
    }
    return root;
  }
}
