// Makes an edited copy of an input, top to bottom, with counts, lengths and ranges kept in step with the edit.
import { clamp } from "../arithmetic.ts";
import type { Block, Env, Expression, Item, LineNode, RepeatNode, Value, Variable } from "../format.ts";
import { type Cut, Renumbering } from "./renumbering.ts";

export interface Leaf {
  item: Item;
  value: Value;
  /** Its place among all the values of the input. */
  ordinal: number;
  least: bigint;
  most: bigint;
}

export interface Edit {
  /** Lowers one count. */
  cut?: Cut;
  /** Drops a run of rounds that have no count. */
  rounds?: { node: RepeatNode; from: number; length: number };
  change?(leaf: Leaf): Value;
}

export class Rebuilder {
  /** Whether the other kind of cut could give something else. */
  touchedPointers = false;
  private readonly env: Env = [];
  /** Where in the copy each name's value stands. */
  private readonly homes: { values: LineNode["values"]; place: number }[] = [];
  private ordinal = 0;
  /** Set from the count that is cut to the end of its block. */
  private renumbering?: Renumbering;

  constructor(
    private readonly edit: Edit,
    private readonly sizes: Set<Variable>,
  ) {}

  block(block: Block): Block {
    const { renumbering } = this;
    const copy = block.map((node) => ("line" in node ? this.line(node) : this.repeat(node)));
    this.renumbering = renumbering;
    return copy;
  }

  private line(node: LineNode): LineNode {
    const { cut } = this.edit;
    const values: LineNode["values"] = [];
    for (const [place, item] of node.line.items.entries()) {
      let old = node.values[place];
      if (cut?.node === node && cut.item === item) {
        this.renumbering = new Renumbering(cut, old as bigint, this.sizes);
        old = (old as bigint) - BigInt(cut.length);
      }
      values.push(Array.isArray(old) ? this.array(item, old) : this.value(item, old));
      if (this.sizes.has(item)) this.homes[item.slot] = { values, place };
    }
    return { line: node.line, values };
  }

  private value(item: Item, old: Value, isRenumbered = false): Value {
    const { env, renumbering } = this;
    const [least, most] = [item.least.at(env), item.most.at(env)];
    const ordinal = this.ordinal++;
    let value = this.edit.change?.({ item, value: old, ordinal, least, most }) ?? old;
    if (typeof value === "bigint") {
      if (!isRenumbered && renumbering?.isPointer(item)) {
        this.touchedPointers = true;
        value = renumbering.renumber(item, value);
      }
      value = clamp(value, least, most);
    } else if (item.letters && value.length > most) value = this.shortened([...value], most, item.most).join("");
    env[item.slot] = value;
    return value;
  }

  private array(item: Item, old: Value[]): Value[] {
    const { env, renumbering } = this;
    const count = item.count as Expression;
    const isPointer = renumbering?.isPointer(item) === true;
    this.touchedPointers ||= isPointer;
    if (isPointer) renumbering.learnHeirs(item, old as bigint[]);
    let kept = this.shortened(old, count.at(env), count);
    // What is left of a permutation keeps its order.
    const isRanked = isPointer && item.isDistinct && !item.index;
    if (isRanked) kept = ranked(kept as bigint[], item.least.at(env));
    const first = item.index?.least.at(env) ?? 0n;
    return kept.map((value, place) => {
      if (item.index) env[item.index.slot] = first + BigInt(place);
      return this.value(item, value, isRanked);
    });
  }

  private repeat(node: RepeatNode): RepeatNode {
    const { env, renumbering, edit } = this;
    const { repeat } = node;
    let rounds = edit.rounds?.node === node ? node.rounds.toSpliced(edit.rounds.from, edit.rounds.length) : node.rounds;
    if (renumbering) rounds = renumbering.survivors(repeat, rounds);
    const [counter, ...others] = repeat.most.names;
    const missing = repeat.most.at(env) - BigInt(rounds.length);
    // The count follows the rounds that went, unless it is the very one that was cut.
    const home = counter && others.length === 0 && counter !== edit.cut?.item ? this.homes[counter.slot] : undefined;
    if (home && !repeat.until && rounds.length < node.rounds.length) {
      env[counter.slot] = (env[counter.slot] as bigint) - missing;
      home.values[home.place] = env[counter.slot];
    }
    return {
      repeat,
      rounds: this.shortened(rounds, repeat.most.at(env), repeat.most).map((round) => this.block(round)),
    };
  }

  /** What is counted by the cut count loses the same run as all else that is. Anything else loses its end. */
  private shortened<Part>(parts: Part[], length: bigint, count: Expression): Part[] {
    const excess = parts.length - Math.max(0, Number(length));
    if (excess <= 0) return parts;
    return parts.toSpliced(this.renumbering?.startOfRun(count, parts.length, excess) ?? parts.length - excess, excess);
  }
}

/** The least numbers from `least` on that are in the same order. */
export function ranked(values: bigint[], least: bigint): bigint[] {
  const order = values
    .map((_, place) => place)
    .sort((a, b) => (values[a] < values[b] ? -1 : Number(values[a] > values[b])));
  const ranks: bigint[] = values.slice();
  let rank = least - 1n;
  for (const [at, place] of order.entries()) {
    if (at === 0 || values[place] !== values[order[at - 1]]) rank++;
    ranks[place] = rank;
  }
  return ranks;
}
