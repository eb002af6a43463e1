// The syntax trees of an input.format and of an input. docs/input-format.md describes the language.
import { UsageError } from "../system/errors.ts";

/** A decimal is stored as an integer: with two decimal places, 1.5 is 150n. */
export type Value = bigint | string;

/** The current value of each variable, by its slot. An array has two: for its latest element, and for its `Elements`. */
export type Env = (Value | Elements)[];

/** A whole array. Its total is stored, because an expression may ask for it once for each element of another array. */
export interface Elements {
  values: Value[];
  total: bigint;
}

export interface Variable {
  name: string;
  slot: number;
  type: "number" | "word";
  /** The number of decimal places, which is 0 for an integer. */
  decimals: number;
  /** The inclusive bounds of a number, of a word's length, or of an index into `choices`. */
  lower: Expression;
  upper: Expression;
  /** A word has either an alphabet, as in `[a-z]`, or choices, as in `"add"|"ask"`. */
  alphabet?: string;
  choices?: string[];
  /** The texts that a `count` looks for in this word. */
  countedTexts?: string[];
  /** Only an array has a count. A list, such as `a[1..5]`, has from `count` to `maxCount` elements. */
  count?: Expression;
  maxCount?: Expression;
  /** The index variable of an array, such as the `i` of `p[i=2..n]`. */
  index?: Variable;
  /** Whether an expression looks into this array. Only then are its `Elements` stored. */
  keepsElements?: boolean;
  /** Whether it gives a number of iterations, array items, letters or vertices. */
  isSize?: boolean;
  derivation?: Derivation;
}

/** `a[i]`, `sum(a)`, `len(a)` and `count(s,"x")` are variables too. Each is computed from a source, and has its slot. */
export type Derivation = { source: Variable; evaluate(env: Env): Value } & (
  | { kind: "element"; position: Expression }
  | { kind: "count"; text: string }
  | { kind: "sum" | "length" }
);

export interface Expression<T = bigint> {
  variables: Variable[];
  evaluate(env: Env): T;
}

export interface Condition extends Expression<boolean> {
  /** Left minus right, for each comparison. The result can change only where one of these changes its sign. */
  differences: Expression[];
  isEquation?: boolean;
  /** The parts of `a && b`. */
  conjuncts?: Condition[];
  /** The condition holds if `body` holds for each value of an array's index. */
  forEach?: { index: Variable; body: Condition };
}

export interface Item extends Variable {
  /** The line number in the format file. */
  line: number;
  /** Whether a `~` comes before the item, so that no space separates it from the previous one. */
  isJoined: boolean;
  isPrime: boolean;
  isDistinct: boolean;
  isSorted: boolean;
  /** Left minus right, for each equation in a `where` whose last variable is this item. */
  equations: Expression[];
  /** Each value of this item adds `term` to `sum`. */
  terms: { sum: Sum; term: Expression }[];
}

export interface Sum {
  line: number;
  text: string;
  relation: "<=" | "==" | ">=";
  limit: Expression;
}

export interface LineStatement {
  kind: "line";
  line: number;
  items: Item[];
}

export interface Repeat {
  kind: "repeat";
  line: number;
  /** The bounds of the number of iterations. Without `until`, both are the same expression. */
  lower: Expression;
  upper: Expression;
  /** The repeat stops at the end of the input, or at a line with exactly these words. `[]` means a blank line. */
  until?: "eof" | string[];
  isDistinct: boolean;
  isSorted: boolean;
  graph?: Graph;
  sums: Sum[];
  body: Statement[];
}

export interface Graph {
  endpoints: [Item, Item];
  /** The numbers of the first and the last vertex. */
  lower: Expression;
  upper: Expression;
  isTree: boolean;
  isSimple: boolean;
  isConnected: boolean;
}

export interface Either {
  kind: "either";
  line: number;
  alternatives: Statement[][];
}

export interface Where {
  kind: "where";
  line: number;
  text: string;
  /** All of these must hold. They are kept apart, so that the generator can meet each one as early as possible. */
  conditions: Condition[];
}

export type Statement = LineStatement | Repeat | Either | Where;

export interface Format {
  /** The file name that error messages show. */
  file: string;
  source: string;
  body: Statement[];
  /** A guess has this test, for the assumptions that the language cannot state. */
  allows?(input: string): boolean;
}

/** A whole input, or one iteration of a repeat. An `either` has no node: the chosen alternative is inlined. */
export type Block = (LineNode | RepeatNode)[];

export interface LineNode {
  line: LineStatement;
  /** For each item, its value or its array. */
  values: (Value | Value[])[];
}

export interface RepeatNode {
  repeat: Repeat;
  iterations: Block[];
}

/** A mistake in a format. */
export class FormatError extends UsageError {
  constructor(file: string, line: number, reason: string) {
    super(`${file}, line ${line}: ${reason}`);
  }
}

/** Returns the statements at every depth, in source order. */
export function statementsIn(body: Statement[]): Statement[] {
  return body.flatMap((statement) => {
    if (statement.kind === "repeat") return [statement, ...statementsIn(statement.body)];
    if (statement.kind === "either") return [statement, ...statement.alternatives.flatMap(statementsIn)];
    return [statement];
  });
}

export function itemsIn(body: Statement[]): Item[] {
  return statementsIn(body).flatMap((statement) => (statement.kind === "line" ? statement.items : []));
}

/** The letters or the choices of a word that no `count` looks for. If there are none, it returns them all. */
export function uncountedOptions({ alphabet = "", choices = [...alphabet], countedTexts = [] }: Variable): string[] {
  const options = choices.filter((option) => !countedTexts.some((text) => option.includes(text)));
  return options.length > 0 ? options : choices;
}

/** Calls `visit` for the nodes at every depth, in the order of the input. */
export function forEachNode(block: Block, visit: (node: LineNode | RepeatNode) => void): void {
  for (const node of block) {
    visit(node);
    if ("repeat" in node) for (const iteration of node.iterations) forEachNode(iteration, visit);
  }
}
