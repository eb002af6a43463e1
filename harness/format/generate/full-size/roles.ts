// Works out from a format what each item stands for, so that a kind of full size can give it the right pattern.
import { rangeSize, variablesOf } from "../../arithmetic.ts";
import type { Condition, Env, Expression, Graph, Item, Repeat, Statement, Variable } from "../../format.ts";
import { itemsIn, statementsIn } from "../../format.ts";
import type { Magnitudes } from "../../magnitudes.ts";
import { allHold } from "../conditions.ts";
import { countsOfLongWords } from "./long-words.ts";

export type Role =
  /** A size, or a bound of other items, such as the n of `l:1..n`. */
  | "count"
  /** A single number after the first one, such as the k of `n k`. */
  | "parameter"
  /** An element of an array, or a number in a repeat. */
  | "number"
  | "word"
  /** The first number of a query, such as the t of `t:1..3 x:1..1e9`. */
  | "type"
  /** The two ends of a range, or the two vertices of a query. */
  | "start"
  | "end"
  /** An end of an edge. */
  | "vertex"
  /** An element of an array such as `p[i=2..n]:1..i-1`. */
  | "parent";

const MOST_QUERY_TYPES = 6n;

export class Roles {
  /** The graphs that the format states, and one that it only suggests, as `u:1..n v:1..n` in a repeat does. */
  readonly graphs = new Map<Repeat, Graph>();
  /** If a test case has a text and a pattern, this item decides the length of the pattern. */
  readonly patternLength?: Variable;
  /** At these counts, words that share a sum can have their greatest length. */
  readonly longWordCounts: Magnitudes;
  readonly hasQueryTypes: boolean;
  readonly hasSums: boolean;
  private readonly roles = new Map<Item, Role>();
  /** For each item, the innermost repeat around it, unless that is the repeat of the test cases. */
  private readonly repeats = new Map<Item, Repeat>();
  private readonly items: Item[];
  private readonly conditions: Condition[];

  constructor(
    body: Statement[],
    readonly caseRepeat?: Repeat,
  ) {
    const statements = statementsIn(body);
    const repeats = statements.filter((statement) => statement.kind === "repeat");
    this.items = itemsIn(body);
    this.conditions = statements.flatMap((statement) => (statement.kind === "where" ? statement.conditions : []));
    this.hasSums = repeats.some(({ sums }) => sums.length > 0);
    for (const repeat of repeats) {
      if (repeat !== caseRepeat) for (const item of itemsIn(repeat.body)) this.repeats.set(item, repeat);
      if (repeat.graph) this.addGraph(repeat, repeat.graph);
    }

    for (const item of this.items.filter(isParentArray)) this.roles.set(item, "parent");
    for (const statement of statements) {
      if (statement.kind !== "line") continue;
      this.findPairs(statement.items);
      this.findType(statement.items);
    }
    for (const item of this.items) if (!this.roles.has(item)) this.roles.set(item, this.roleOfSingle(item));

    const [, pattern] = this.items.filter((item) => item.alphabet && !this.isRepeated(item));
    this.patternLength = pattern && this.lengthOf(pattern);
    this.longWordCounts = countsOfLongWords(this.items, this.repeats);
    const isType = (item: Item): boolean => this.of(item) === "type" || (!!item.choices && this.isRepeated(item));
    this.hasQueryTypes = statements.some(({ kind }) => kind === "either") || this.items.some(isType);
  }

  of(item: Item): Role {
    return this.roles.get(item) as Role;
  }

  itemsWith(role: Role): Item[] {
    return this.items.filter((item) => this.of(item) === role);
  }

  /** Whether one test case has many values of this item. */
  isRepeated(item: Item): boolean {
    return item.count !== undefined || this.repeats.has(item);
  }

  mustDiffer(item: Item): boolean {
    return item.count ? item.isDistinct : this.repeats.get(item)?.isDistinct === true;
  }

  mustBeSorted(item: Item): boolean {
    return item.count ? item.isSorted : this.repeats.get(item)?.isSorted === true;
  }

  /** Names a count, or the length of a word that no count states. Other items have no such name. */
  countName(item: Item): string | undefined {
    if (this.of(item) === "count") return item.name;
    return item.alphabet && item.upper.variables.length === 0 ? `len(${item.name})` : undefined;
  }

  private addGraph(repeat: Repeat, graph: Graph): void {
    this.graphs.set(repeat, graph);
    for (const endpoint of graph.endpoints) this.roles.set(endpoint, "vertex");
  }

  private findPairs(line: Item[]): void {
    const isFree = (item: Item): boolean =>
      item.type === "number" && !item.count && !item.isSize && !this.roles.has(item);
    for (let index = 1; index < line.length; index++) {
      const [first, second] = [line[index - 1], line[index]];
      if (!isFree(first) || !isFree(second)) continue;
      const isRange = this.isRange(first, second);
      if (!isRange && !areIndices(first, second)) continue;

      // Without a stated graph, the first pair of indices is likely an edge. Later pairs are questions about the graph.
      const repeat = this.repeats.get(first);
      const hasGraph = this.graphs.size > 0 || this.itemsWith("parent").length > 0;
      if (repeat && !isRange && !hasGraph) {
        const { lower, upper } = first;
        const properties = { isTree: false, isSimple: false, isConnected: false };
        this.addGraph(repeat, { endpoints: [first, second], lower, upper, ...properties });
      } else {
        this.roles.set(first, "start");
        this.roles.set(second, "end");
      }
    }
  }

  private findType([first, ...others]: Item[]): void {
    if (others.length === 0 || !this.repeats.has(first) || this.roles.has(first)) return;
    const isSingleInteger = first.type === "number" && first.decimals === 0 && !first.count && !first.isSize;
    const width = fixedWidthOf(first) ?? 0n;
    if (isSingleInteger && width > 1n && width <= MOST_QUERY_TYPES) this.roles.set(first, "type");
  }

  /** This knows `l:1..n r:l..n`, `l:1..n length:1..n-l+1`, and `where l <= r`. */
  private isRange(first: Item, second: Item): boolean {
    if (this.items.some((other) => other !== second && isBoundOf(other, first))) return false;
    if (second.lower.variables.includes(first)) return true;
    if (second.upper.variables.includes(first)) return second.upper.variables.length > 1;

    const isAboutPair = ({ variables }: Condition): boolean =>
      variables.length === 2 && variables.includes(first) && variables.includes(second);
    const conditions = this.conditions.filter(isAboutPair);
    const allows = (one: bigint, other: bigint): boolean => {
      const env: Env = [];
      env[first.slot] = one;
      env[second.slot] = other;
      return allHold(conditions, env);
    };
    return allows(1n, 2n) && !allows(2n, 1n);
  }

  private roleOfSingle(item: Item): Role {
    if (item.type === "word") return "word";
    if (item.count) return "number";
    const isBound = this.items.some((other) => isBoundOf(other, item));
    if (item.isSize || (isBound && hasFixedBounds(item))) return "count";
    if (this.isRepeated(item)) return "number";
    // The first number decides the work, as in a loop up to n.
    const [firstOfCase] = itemsIn(this.caseRepeat?.body ?? []);
    return item === this.items[0] || item === firstOfCase ? "count" : "parameter";
  }

  /** Returns the count that is the word's length, or else the word. A count that two words share is not returned. */
  private lengthOf(word: Item): Variable | undefined {
    const [count] = word.lower.variables;
    if (!count) return word;
    return this.items.some((other) => other !== word && isBoundOf(other, count)) ? undefined : count;
  }
}

export function hasFixedBounds({ lower, upper }: Item): boolean {
  return variablesOf(lower, upper).length === 0;
}

/** Returns how many values or lengths the item can have, if its bounds are fixed. */
export function fixedWidthOf(item: Item): bigint | undefined {
  return hasFixedBounds(item) ? rangeSize(item.lower, item.upper).evaluate([]) : undefined;
}

function isBoundOf({ lower, upper }: Item, variable: Variable): boolean {
  return variablesOf(lower, upper).includes(variable);
}

function isParentArray({ type, index, lower, upper }: Item): boolean {
  return type === "number" && index !== undefined && upper.variables.includes(index) && lower.variables.length === 0;
}

/** Whether both items go up to the same count, as in `u:1..n v:1..n`. */
function areIndices(first: Item, second: Item): boolean {
  const countOf = ({ variables }: Expression): Variable | undefined =>
    variables.length === 1 ? variables[0] : undefined;
  const count = countOf(first.upper);
  return count !== undefined && count === countOf(second.upper) && first.lower.variables.length === 0;
}
