// A parsed input.format, and an input that was read by one. docs/input-format.md describes the language.
import { UsageError } from "../system/errors.ts";

/** A decimal is kept as a whole number of its last place. */
export type Value = bigint | string;

/** The value that each name has at the moment, by its slot. */
export type Env = Value[];

export interface Variable {
  name: string;
  slot: number;
  type: "number" | "word";
  /** How many decimal places it has. */
  places: number;
  /** The range of a number, of a word's length, or of the place in a list of options. */
  least: Expression;
  most: Expression;
  /** Set for an array. */
  count?: Expression;
}

export interface Expression<Result = bigint> {
  names: Variable[];
  at(env: Env): Result;
}

export interface Condition extends Expression<boolean> {
  /** For each comparison in it, one side less the other. Where that changes its sign, the condition may change. */
  gaps: Expression[];
}

export interface Item extends Variable {
  /** Its line in the format. */
  line: number;
  /** Set for a word over some characters, and for one of some words. */
  letters?: string;
  options?: string[];
  /** An array's index, if the bounds can use one. */
  index?: Variable;
  isDistinct: boolean;
  isSorted: boolean;
  /** What each of its values adds to a sum. */
  terms: { sum: Sum; term: Expression }[];
}

export interface Sum {
  line: number;
  text: string;
  limit: Expression;
}

export interface Line {
  kind: "line";
  line: number;
  items: Item[];
}

export interface Repeat {
  kind: "repeat";
  line: number;
  /** Of its rounds. They are one expression, unless the input gives no count. */
  least: Expression;
  most: Expression;
  /** The end of the input, or a line with just these words: none for a blank line. */
  until?: "eof" | string[];
  isDistinct: boolean;
  isSorted: boolean;
  graph?: Graph;
  sums: Sum[];
  body: Statement[];
}

export interface Graph {
  ends: [Item, Item];
  /** The first vertex and the last. */
  least: Expression;
  most: Expression;
  isTree: boolean;
  isSimple: boolean;
  isConnected: boolean;
}

export interface Either {
  kind: "either";
  line: number;
  ways: Statement[][];
}

export interface Where {
  kind: "where";
  line: number;
  text: string;
  condition: Condition;
}

export type Statement = Line | Repeat | Either | Where;

export interface Format {
  /** How messages name it. */
  file: string;
  body: Statement[];
}

/** An input, or one round of a repeat. The way that an `either` took stands in its place. */
export type Block = (LineNode | RepeatNode)[];

export interface LineNode {
  line: Line;
  /** For each item, its value or its array. */
  values: (Value | Value[])[];
}

export interface RepeatNode {
  repeat: Repeat;
  rounds: Block[];
}

/** A mistake in a format. */
export class FormatError extends UsageError {
  constructor(file: string, line: number, cause: string) {
    super(`${file}, line ${line}: ${cause}`);
  }
}

/** Every statement, at any depth, in the order of the format. */
export function statementsIn(body: Statement[]): Statement[] {
  return body.flatMap((statement) => {
    if (statement.kind === "repeat") return [statement, ...statementsIn(statement.body)];
    return statement.kind === "either" ? [statement, ...statement.ways.flatMap(statementsIn)] : [statement];
  });
}

export function itemsIn(body: Statement[]): Item[] {
  return statementsIn(body).flatMap((statement) => (statement.kind === "line" ? statement.items : []));
}

/** The names that say how much there is of something: of rounds, items, letters or vertices. */
export function sizesIn(body: Statement[]): Set<Variable> {
  const expressions = statementsIn(body).flatMap((statement) => {
    if (statement.kind === "repeat") return [statement.least, statement.most, statement.graph?.most];
    return statement.kind === "line"
      ? statement.items.flatMap(({ count, letters, least }) => [count, letters ? least : undefined])
      : [];
  });
  return new Set(expressions.flatMap((expression) => expression?.names ?? []).filter(({ type }) => type === "number"));
}
