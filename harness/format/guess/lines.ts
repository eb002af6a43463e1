// Describes one line of a guessed format: a name and a type for each field, and the assumptions about them.
import { greatestOf } from "../../system/collections.ts";
import { parseNumber } from "../reader/line.ts";
import { type Assumption, type Assumptions, STRENGTH, textsOf, type Writer } from "./assumption.ts";
import { isUsedAsCount } from "./cost.ts";
import { isParentArray, type Lists, orderAssumptions } from "./guarantees.ts";
import { describeParts } from "./parts.ts";
import { boundsOf, type Quantity } from "./ranges.ts";
import { fillOf, indexBounds, propertiesOf, relatedBounds, unequalNeighbours } from "./relations.ts";
import { type Count, countOf, countsIn, type Field, type RepeatShape, type Shape } from "./shape.ts";
import { type Column, type FieldType, type Known, type Pair, typeOf } from "./types.ts";
import { describeWord } from "./words.ts";

const NAMES = { cases: "t", count: "nmkq", endpoint: "uv", range: "lr", array: "abcd", word: "s", number: "xyzw" };

/** Where a line is in the format. */
export interface Scope {
  known: Known[];
  /** The repeat around it. */
  repeat?: RepeatShape;
}

export interface Line {
  items: Writer;
  conditions: Assumption[];
  pair?: Pair;
}

export class LineDescriber {
  readonly names = new Map<Field, string>();
  /** The scalars that give the length of a word. */
  readonly foundLengths: Field[] = [];
  private readonly takenNames = new Set<string>();

  /** `lengths` are the scalars that are known to give the length of a word. They are counts too. */
  constructor(
    private readonly shapes: Shape[],
    private readonly assumptions: Assumptions,
    private readonly lengths: Field[] = [],
  ) {}

  /** Adds the line's scalars to the scope. */
  describe(fields: Field[], scope: Scope): Line {
    const { repeat, known } = scope;
    const line: Line = { items: () => "", conditions: [], pair: this.pairIn(fields, scope) };
    const isHeader =
      !repeat || (repeat.body.length > 1 && repeat.body.some((one) => one.kind === "line" && one.fields === fields));
    const writers = fields.map((field) => {
      const leastCount = this.isCount(field) ? this.leastCount(field) : undefined;
      const type = typeOf(this.assumptions.samples, field, known, leastCount !== undefined);
      const pair = line.pair?.ends.includes(field) && type.type === "integer" ? line.pair : undefined;
      const name = this.newName(pair ? (pair.isRange ? "range" : "endpoint") : this.roleOf(field, type, scope));
      this.names.set(field, name);
      const isSingle = isHeader && field.kind === "scalar";
      const column = { ...type, field, name, known: [...known], leastCount, pair, isSingle };
      if (field.kind === "scalar") known.push({ ...column, field, isInSameLine: true });
      return this.item(column, line, repeat);
    });
    for (const one of known) one.isInSameLine = false;
    return { ...line, items: (isKept) => writers.map((write) => write(isKept)).join(" ") };
  }

  count({ text, operands }: Count): string {
    return text.replace(/[AB]/g, (letter) => this.names.get(operands[letter === "A" ? 0 : 1]) as string);
  }

  private item(column: Column, line: Line, repeat?: RepeatShape): Writer {
    const { assumptions } = this;
    const { field, name, known, type, lengthFrom } = column;
    if (type === "parts") return describeParts(assumptions, column, (role) => this.newName(role));
    const vertices = known.find((one) => field.kind === "array" && this.count(field.count) === `${one.name}-1`);
    if (vertices && type === "integer" && isParentArray(assumptions.samples.of(field)))
      return () => `${name}[i=2..${vertices.name}]:1..i-1`;

    const listsIn: Lists = (observed) => observed.of(field).map(({ words }) => words.map((one) => [one]));
    const flags = field.kind === "array" || field.kind === "list" ? orderAssumptions(assumptions, name, listsIn) : [];
    if (lengthFrom) this.foundLengths.push(lengthFrom.field);
    const count = this.elementCount(field, name);
    const values =
      type === "word" ? describeWord(assumptions, column, line.conditions) : this.number(column, flags, line, repeat);
    return (isKept) => [`${name}${count(isKept)}:${values(isKept)}`, ...textsOf(flags, isKept)].join(" ");
  }

  private elementCount(field: Field, name: string): Writer {
    if (field.kind !== "list") return () => (field.kind === "array" ? `[${this.count(field.count)}]` : "");
    const valuesIn: Quantity["valuesIn"] = (observed) => observed.of(field).map(({ words }) => BigInt(words.length));
    const bounds = boundsOf(this.assumptions, { subject: `len(${name}) is`, role: "size", valuesIn, amounts: [] });
    return (isKept) => `[${bounds(isKept).join("..")}]`;
  }

  private number(column: Column, flags: Assumption[], line: Line, repeat?: RepeatShape): Writer {
    const { assumptions } = this;
    const { field, name, leastCount, pair, isSingle } = column;
    const places = assumptions.samples.wordsOf(field).map((word) => word.split(".")[1]?.length ?? 0);
    const decimals = Math.max(0, greatestOf(places));
    const quantity: Quantity = {
      subject: field.kind === "scalar" ? `${name} is` : `${name} has the value`,
      role: leastCount ? "size" : pair ? "endpoint" : isSingle ? "parameter" : "element",
      valuesIn: (observed) => observed.wordsOf(field).map((word) => parseNumber(word, decimals) as bigint),
      amounts: assumptions.samples.totalsOf(field),
      leastSize: leastCount,
      decimals,
    };
    if (decimals > 0) return joinedBy("..", boundsOf(assumptions, quantity));

    // A permutation needs its bound as long as it is distinct, and n-1 edges always need theirs.
    const isTreeEdge = pair && repeat && countOf(repeat)?.operands[0] === pair.bound.field;
    const distinct = flags.find(({ text }) => text === "distinct")?.strength;
    const related = relatedBounds(assumptions, column, isTreeEdge ? STRENGTH.certain : distinct);
    const unequal = unequalNeighbours(assumptions, column);
    if (line.pair && field === line.pair.ends[1])
      Object.assign(line.pair, { unequal, strength: related.upper[0]?.at(-1)?.strength ?? 0 });
    const properties = propertiesOf(assumptions, column);
    line.conditions.push(...unequal, ...properties.conditions);
    flags.push(...properties.flags);
    return joinedBy("..", boundsOf(assumptions, quantity, related));
  }

  /** The first two neighbours that could be indices into the same range. */
  private pairIn(fields: Field[], { known, repeat }: Scope): Pair | undefined {
    const { samples } = this.assumptions;
    for (let index = 0; index + 1 < Math.min(fields.length, 3); index++) {
      const ends = fields.slice(index, index + 2);
      if (ends.some((field) => field.kind !== "scalar" || this.isCount(field))) continue;
      const [bound, ...rivals] = indexBounds(samples, ends, known);
      if (!bound || fillOf(samples, ends, bound) < 0.75) continue;
      // In a grid of n rows and m columns, each of the two has a bound of its own.
      const [first, second] = ends.map((end) =>
        indexBounds(samples, [end], known).filter((one) => !one.countsIterations),
      );
      const isCell = [first[0], second[0]].some((one) => one && one !== bound && !rivals.includes(one));
      const [from, to] = ends.map((field) => samples.wordsOf(field).map(Number));
      // A column of only ones and twos is more likely the kind of a query.
      const isKind = [from, to].some(
        (values, side) => values.length > 2 && greatestOf(values) <= 2 && fillOf(samples, [ends[side]], bound) < 0.5,
      );
      const growsWithBound = repeat && countOf(repeat)?.operands[0] === bound.field;
      const isRange = !growsWithBound && fields.length < 3 && from.every((value, row) => value <= to[row]);
      if ((!isKind && !isCell) || (growsWithBound && greatestOf(to) > 2))
        return { ends, bound, isRange, unequal: [], strength: 0 };
    }
    return undefined;
  }

  private isCount(field: Field): boolean {
    return this.lengths.includes(field) || isUsedAsCount(field, this.shapes);
  }

  /** A count goes down until what it counts has one element. */
  private leastCount(field: Field): bigint {
    const uses = countsIn(this.shapes).filter(({ operands }) => operands.some((operand) => operand === field));
    const isEnough = (value: number): boolean =>
      uses.every(({ operands, evaluate }) => evaluate(Array(operands[operands.length - 1].slot + 1).fill(value)) >= 1);
    return BigInt([1, 2].find(isEnough) ?? 3);
  }

  private roleOf(field: Field, { type }: FieldType, { repeat }: Scope): keyof typeof NAMES {
    if (field.kind === "array" || field.kind === "list") return "array";
    if (field.kind !== "scalar" || type !== "integer") return type === "decimal" ? "number" : "word";
    const countsCases = (shape: Shape): boolean =>
      shape.kind === "repeat" && shape.body.length > 1 && countOf(shape)?.operands[0] === field;
    if (field.slot === 0 && this.shapes.some(countsCases)) return "cases";
    return this.isCount(field) || (!repeat && field.slot === 0) ? "count" : "number";
  }

  private newName(role: keyof typeof NAMES): string {
    for (let suffix = 1; ; suffix++) {
      const names = [...NAMES[role]].map((name) => (suffix > 1 ? name + suffix : name));
      const free = names.find((name) => !this.takenNames.has(name));
      if (!free) continue;
      this.takenNames.add(free);
      return free;
    }
  }
}

function joinedBy(separator: string, parts: Writer<string[]>): Writer {
  return (isKept) => parts(isKept).join(separator);
}
