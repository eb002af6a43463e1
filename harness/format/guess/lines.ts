// Describes one line of a guessed format: a name and a type for each field, and the assumptions about them.
// A `Field` is a place in a line, and a `Column` is a field with its name and type. An item is its text, such as "n:1..30".
import { type Assumption, type Assumptions, textsOf, type Writer } from "./assumption.ts";
import { isUsedAsCount } from "./cost.ts";
import { isParentArray, type Lists, orderAssumptions } from "./guarantees.ts";
import { Names, type Role } from "./names.ts";
import { describeNumber } from "./numbers.ts";
import { findPair } from "./pairs.ts";
import { describeParts } from "./parts.ts";
import { boundsOf, type Quantity } from "./ranges.ts";
import { type Count, countOf, countsIn, type Field, type RepeatShape, type Shape } from "./shape.ts";
import { type Column, type FieldType, type Pair, type Scope, typeOf } from "./types.ts";
import { describeWord } from "./words.ts";

export interface Line {
  /** Writes the line, such as "n:1..30 a[n]:1..100". */
  items: Writer;
  /** These go into `where` lines below it. */
  conditions: Assumption[];
  pair?: Pair;
}

export class LineDescriber {
  readonly names = new Names();
  /** The scalars that give the length of a word. We learn that only at the word, so describe.ts makes a second pass. */
  readonly foundLengths: Field[] = [];

  /** `lengths` are the `foundLengths` of the first pass. They are counts too. */
  constructor(
    private readonly shapes: Shape[],
    private readonly assumptions: Assumptions,
    private readonly lengths: Field[] = [],
  ) {}

  /** Adds the line's scalars to the scope, so that later fields can have them as bounds. */
  describe(fields: Field[], scope: Scope): Line {
    const { known, repeat } = scope;
    const pair = findPair(this.assumptions.samples, fields, scope, (field) => this.isCount(field));
    const conditions: Assumption[] = [];
    const writers: Writer[] = [];
    for (const field of fields) {
      const column = this.columnOf(field, scope, pair);
      if (field.kind === "scalar") known.push({ ...column, field, isInSameLine: true });
      writers.push(this.describeItem(column, conditions, repeat));
    }
    for (const one of known) one.isInSameLine = false;
    const items: Writer = (isKept) => writers.map((write) => write(isKept)).join(" ");
    return { items, conditions, pair };
  }

  /** Names the field, and collects all that decides its bounds. */
  private columnOf(field: Field, { known, repeat }: Scope, pairOfLine?: Pair): Column {
    const leastCount = this.isCount(field) ? this.leastCount(field) : undefined;
    const fieldType = typeOf(this.assumptions.samples, field, known, leastCount !== undefined);
    const isInPair = fieldType.type === "integer" && pairOfLine?.ends.includes(field);
    const pair = isInPair ? pairOfLine : undefined;
    const name = this.names.assign(field, this.roleOf(field, fieldType, pair, repeat));
    const isSingle = field.kind === "scalar" && (!repeat || isInTestCase(field, repeat));
    return { ...fieldType, field, name, known: [...known], leastCount, pair, isSingle };
  }

  /** The item's conditions are added to `conditions`. */
  private describeItem(column: Column, conditions: Assumption[], repeat?: RepeatShape): Writer {
    const { assumptions } = this;
    const { field, name, type, lengthFrom } = column;
    if (type === "parts") return describeParts(assumptions, column, (role) => this.names.take(role));
    const parents = this.asParentArray(column);
    if (parents) return () => parents;

    // Each element is a row of one word.
    const listsIn: Lists = (observed) => observed.of(field).map(({ words }) => words.map((word) => [word]));
    const isList = field.kind === "array" || field.kind === "list";
    const flags = isList ? orderAssumptions(assumptions, name, listsIn) : [];
    if (lengthFrom) this.foundLengths.push(lengthFrom.field);
    const brackets = this.describeBrackets(column);
    let values: Writer;
    if (type === "word") values = describeWord(assumptions, column, conditions);
    else {
      const distinct = flags.find(({ text }) => text === "distinct");
      const number = describeNumber(assumptions, column, distinct, repeat);
      conditions.push(...number.conditions);
      flags.push(...number.flags);
      values = number.range;
    }
    return (isKept) => [`${name}${brackets(isKept)}:${values(isKept)}`, ...textsOf(flags, isKept)].join(" ");
  }

  /** An array of n-1 numbers may give the parent of each vertex from 2 to n. Returns the whole item if it does. */
  private asParentArray({ field, name, known, type }: Column): string | undefined {
    if (field.kind !== "array" || type !== "integer") return undefined;
    const count = this.names.writeCount(field.count);
    const vertices = known.find((one) => count === `${one.name}-1`);
    if (!vertices || !isParentArray(this.assumptions.samples.of(field))) return undefined;
    return `${name}[i=2..${vertices.name}]:1..i-1`;
  }

  /** Writes the "[n]" of an array, or the "[1..30]" of a list whose length no number states. */
  private describeBrackets({ field, name }: Column): Writer {
    if (field.kind === "array") return () => `[${this.names.writeCount(field.count)}]`;
    if (field.kind !== "list") return () => "";
    const valuesIn: Quantity["valuesIn"] = (observed) => observed.of(field).map(({ words }) => BigInt(words.length));
    const bounds = boundsOf(this.assumptions, { subject: `len(${name}) is`, role: "size", valuesIn, amounts: [] });
    return (isKept) => `[${bounds(isKept).join("..")}]`;
  }

  private isCount(field: Field): boolean {
    return this.lengths.includes(field) || isUsedAsCount(field, this.shapes);
  }

  /** The least value with which everything that the field counts has an element. For the n of `n-1`, that is 2. */
  private leastCount(field: Field): bigint {
    const uses = countsIn(this.shapes).filter(({ operands }) => operands.some((operand) => operand === field));
    const isEnough = (value: number): boolean => uses.every((count) => evaluateWithAll(count, value) >= 1);
    return BigInt([1, 2].find(isEnough) ?? 3);
  }

  /** The role only chooses the name, such as t for cases, or u and v for endpoints. */
  private roleOf(field: Field, { type }: FieldType, pair?: Pair, repeat?: RepeatShape): Role {
    if (pair) return pair.isRange ? "range" : "endpoint";
    if (field.kind === "array" || field.kind === "list") return "array";
    if (field.kind !== "scalar" || type !== "integer") return type === "decimal" ? "number" : "word";
    const countsCases = (shape: Shape): boolean =>
      shape.kind === "repeat" && shape.body.length > 1 && countOf(shape)?.operands[0] === field;
    const isFirstInInput = field.slot === 0;
    if (isFirstInInput && this.shapes.some(countsCases)) return "cases";
    return this.isCount(field) || (isFirstInInput && !repeat) ? "count" : "number";
  }
}

/** A repeat of several lines is one of test cases. A repeat of one line is a list. */
function isInTestCase(field: Field, { body }: RepeatShape): boolean {
  return body.length > 1 && body.some((shape) => shape.kind === "line" && shape.fields.includes(field));
}

/** The count's value if each of its operands has this value. */
function evaluateWithAll({ operands, evaluate }: Count, value: number): number {
  const lastSlot = operands[operands.length - 1].slot;
  return evaluate(Array(lastSlot + 1).fill(value));
}
