import type { Block, Expression, Graph, Item, LineNode, Repeat, Variable } from "../format.ts";
import { endsOf } from "../rounds.ts";

/** Lowers the count `item` in this line by dropping a run of the things that it counts. */
export interface Cut {
  node: LineNode;
  item: Item;
  from: number;
  length: number;
  /** Whether what pointed at a dropped thing moves to a neighbour of it. If not, its round goes too. */
  merges: boolean;
}

/** What a cut does to the values that point at the things counted, such as vertices or places in an array. */
export class Renumbering {
  private readonly pointers = new Map<Variable, boolean>();
  /** For a dropped vertex, the one that it was merged into. Places are from 0. */
  private readonly heirs = new Map<number, number>();

  /** Without merging, values are only kept in range, unless rounds go for pointing at what was dropped. */
  private movesAll = false;

  /** `count` is the value before the cut. */
  constructor(
    private readonly cut: Cut,
    private readonly count: bigint,
    private readonly sizes: Set<Variable>,
  ) {}

  /** Whether its range ends at the count, as that of `u:1..n` does, or at something whose range does. */
  isPointer(variable: Variable): boolean {
    if (!this.pointers.has(variable)) {
      const isBounded = variable.most.names.some((name) => name === this.cut.item || this.isPointer(name));
      this.pointers.set(
        variable,
        isBounded && variable.type === "number" && variable.places === 0 && !this.sizes.has(variable),
      );
    }
    return this.pointers.get(variable) as boolean;
  }

  /** Where the run starts in something that has `size` parts and loses `excess`, if the cut count is what counts them. */
  startOfRun({ names }: Expression, size: number, excess: number): number | undefined {
    const { item, from, length } = this.cut;
    if (!names.includes(item)) return undefined;
    return Math.max(0, Math.min(Math.floor((from * excess) / length) - this.skippedBy(size), size - excess));
  }

  renumber(item: Item, value: bigint): bigint {
    const { from, length, merges } = this.cut;
    const old = this.placeOf(item, value);
    const place = this.heirs.get(old) ?? old;
    if (!merges && !this.movesAll) return value;
    return (
      value + BigInt((this.isDropped(place) ? Math.max(0, from - 1) : place >= from ? place - length : place) - old)
    );
  }

  /** In an array of parents, a child of a dropped vertex will go to the nearest ancestor that stays. */
  learnHeirs(item: Item, parents: bigint[]): void {
    if (!item.index || !this.cut.merges) return;
    const skipped = this.skippedBy(parents.length);
    for (
      let place = Math.max(skipped, this.cut.from);
      this.isDropped(place) && place - skipped < parents.length;
      place++
    ) {
      const parent = this.placeOf(item, parents[place - skipped]);
      this.heirs.set(place, this.heirs.get(parent) ?? parent);
    }
  }

  /** The rounds that still make sense. */
  survivors(repeat: Repeat, rounds: Block[]): Block[] {
    const { graph, most, isDistinct } = repeat;
    const isOfGraph = graph !== undefined && this.isPointer(graph.ends[1]);
    if (isOfGraph && this.cut.merges) return this.contracted(graph, rounds);
    // Rounds that the cut count counts are dropped by their place.
    if (this.cut.merges || (most.names.includes(this.cut.item) && !isOfGraph && !isDistinct)) return rounds;
    const pointsAtDropped = (node: Block[number]): boolean =>
      "line" in node &&
      node.line.items.some(
        (item, place) =>
          this.isPointer(item) && !item.count && this.isDropped(this.placeOf(item, node.values[place] as bigint)),
      );
    this.movesAll = true;
    return rounds.filter((round) => !round.some(pointsAtDropped));
  }

  /** Each dropped vertex merges into the nearest that stays, so a tree stays one, and a connected graph connected. */
  private contracted(graph: Graph, rounds: Block[]): Block[] {
    const { heirs } = this;
    const edges = rounds.map((round) => endsOf(graph, round).map((end) => this.placeOf(graph.ends[0], end)));
    const neighbours = new Map<number, number[]>();
    for (const [one, other] of edges.flatMap((edge) => [edge, edge.toReversed()])) {
      if (!this.isDropped(other)) continue;
      if (!this.isDropped(one)) heirs.set(other, heirs.get(other) ?? one);
      else if (!neighbours.get(one)?.push(other)) neighbours.set(one, [other]);
    }
    for (const [vertex, heir] of heirs)
      for (const next of neighbours.get(vertex) ?? []) if (!heirs.has(next)) heirs.set(next, heir);

    const seen = new Set<string>();
    return rounds.filter((_, index) => {
      const [one, other] = edges[index].map((end) => heirs.get(end) ?? end);
      if (this.isDropped(one) || this.isDropped(other) || (one === other && edges[index][0] !== edges[index][1]))
        return false;
      return (
        !graph.isSimple ||
        graph.isTree ||
        seen.size < seen.add(one < other ? `${one} ${other}` : `${other} ${one}`).size
      );
    });
  }

  private isDropped(place: number): boolean {
    return place >= this.cut.from && place < this.cut.from + this.cut.length;
  }

  /** Something with one part fewer than the count, such as a list of parents, has none for the first place. */
  private skippedBy(size: number): number {
    return Number(BigInt(size + 1) === this.count);
  }

  private placeOf(item: Item, value: bigint): number {
    return Number(value) - (startsAtZero(item) ? 0 : 1);
  }
}

function startsAtZero({ least }: Variable): boolean {
  return least.names.length === 0 ? least.at([]) === 0n : least.names.some(startsAtZero);
}
