// Writes one line of a guessed format: a name and a type for each field, and the conditions between them.
import { usesAsCount } from "./cost.ts";
import { type FieldFacts, type FieldType, greatestOf, holdsEverywhere, type Known } from "./facts.ts";
import { isParentArray, orderFlags } from "./guarantees.ts";
import { boundingScalar, conditionsOn, fillOf } from "./numbers.ts";
import type { Observations } from "./observe.ts";
import { type Count, countOf, type Field, type RepeatShape, type Shape } from "./shape.ts";
import { typeOf } from "./types.ts";

const NAMES = { cases: "t", count: "nmkq", endpoint: "uv", range: "lr", array: "abcd", word: "s", number: "xyzw" };

/** Where a line is in the format. */
export interface Scope {
  known: Known[];
  /** The repeat around it. */
  repeat?: RepeatShape;
}

export interface WrittenLine {
  text: string;
  conditions: string[];
  /** The condition that the two ends of an edge differ, and the scalar that bounds them. */
  pair?: { first: Field; bound: Known; differ?: string };
}

export class LineWriter {
  readonly names = new Map<Field, string>();
  readonly types = new Map<Field, FieldType>();
  private readonly takenNames = new Set<string>();

  /** `lengths` are the scalars that give the length of a word. They are counts too. */
  constructor(
    private readonly shapes: Shape[],
    private readonly observed: Observations,
    private readonly findsRelations: boolean,
    private readonly lengths: Field[] = [],
  ) {}

  /** Adds the line's scalars to the scope. */
  write(fields: Field[], scope: Scope): WrittenLine {
    const pair = this.pairIn(fields, scope);
    const written: WrittenLine = { text: "", conditions: [] };
    const items = fields.map((field) => {
      const endpointOf = pair?.ends.includes(field) ? pair.bound : undefined;
      const facts = { ...this.factsOf(field, scope), endpointOf };
      const { parts, ...type } = typeOf(field, facts);
      const name = this.newName(
        this.roleOf(field, type, scope, endpointOf && pair?.isRange ? "range" : endpointOf && "endpoint"),
      );
      this.types.set(field, type);
      this.names.set(field, name);
      if (field.kind !== "scalar") return this.many(field, name, type, scope);
      if (this.findsRelations) written.conditions.push(...conditionsOn(name, type, facts));
      if (pair && field === pair.ends[1])
        written.pair = { first: pair.ends[0], bound: pair.bound, differ: this.differ(name, type, facts) };
      const isCount = this.isCount(field);
      const mayBound =
        isCount ||
        (this.startsBlock(fields, scope) && (field === fields[0] || fields.some((one) => this.isCount(one))));
      scope.known.push({ scalar: field, name, type, isCount, mayBound, isInSameLine: true, countsIterations: false });
      return parts ? this.joined(parts) : `${name}:${type.text}`;
    });
    for (const known of scope.known) known.isInSameLine = false;
    return { ...written, text: items.join(" ") };
  }

  count(count: Count): string {
    return count.write(count.operands.map((operand) => this.names.get(operand) as string));
  }

  private factsOf(field: Field, { known, repeat }: Scope): FieldFacts {
    return {
      occurrences: this.observed.of(field),
      known: this.findsRelations ? [...known] : [],
      leastCount: this.isCount(field) ? this.leastCount(field) : undefined,
      isSingle: !repeat && field.kind === "scalar",
    };
  }

  /** The first two neighbours that could be indices into the same range. */
  private pairIn(fields: Field[], scope: Scope): { ends: Field[]; bound: Known; isRange: boolean } | undefined {
    for (let index = 0; index + 1 < Math.min(fields.length, 3); index++) {
      const ends = fields.slice(index, index + 2);
      if (ends.some((field) => field.kind !== "scalar" || this.isCount(field))) continue;
      const [from, to] = ends.map((field) => this.observed.of(field));
      const facts = { ...this.factsOf(ends[0], scope), occurrences: [...from, ...to] };
      const bound = from.length > 0 ? boundingScalar(facts) : undefined;
      const isRange = from.every(({ words }, row) => Number(words[0]) <= Number(to[row].words[0]));
      if (!bound || fillOf(facts, bound) < 0.75) continue;
      // A column of only ones and twos is more likely the kind of a query.
      const isKind =
        from.length > 2 &&
        fillOf({ ...facts, occurrences: from }, bound) < 0.5 &&
        from.every(({ words }) => Number(words[0]) <= 2);
      const growsWithBound = scope.repeat && countOf(scope.repeat)?.operands[0] === bound.scalar;
      if (!isKind || growsWithBound) return { ends, bound, isRange: isRange && !growsWithBound && fields.length < 3 };
    }
    return undefined;
  }

  private differ(name: string, { after }: FieldType, facts: FieldFacts): string | undefined {
    const other = facts.known.at(-1) as Known;
    return !after && holdsEverywhere(facts, other, (word, value) => Number(word) !== value)
      ? `${other.name} != ${name}`
      : undefined;
  }

  private many(field: Field, name: string, type: FieldType, { known }: Scope): string {
    if (field.kind === "text") return `${name}:${type.text}`;
    const lists = this.observed.of(field);
    const count =
      field.kind === "array" ? this.count(field.count) : `1..${greatestOf(lists.map(({ words }) => words.length))}`;
    const vertices = known.find((one) => count === `${one.name}-1`)?.name;
    if (vertices && this.findsRelations && isParentArray(lists)) return `${name}[i=2..${vertices}]:1..i-1`;
    const flags = this.findsRelations ? orderFlags(lists.map(({ words }) => words.map((word) => [word]))) : [];
    return [`${name}[${count}]:${type.text}`, ...flags].join(" ");
  }

  private joined(parts: string[]): string {
    return parts
      .map((part) =>
        part.startsWith('"') ? part : `${this.newName(part.startsWith("[") ? "word" : "number")}:${part}`,
      )
      .join(" ~ ");
  }

  private startsBlock(fields: Field[], { repeat }: Scope): boolean {
    const [first] = repeat?.body ?? this.shapes;
    return first.kind === "line" && first.fields === fields;
  }

  private isCount(field: Field): boolean {
    return (
      field.kind === "scalar" &&
      (this.lengths.includes(field) || this.shapes.some((shape) => usesAsCount(shape, field)))
    );
  }

  /** A count goes down until what it counts has one element. */
  private leastCount(field: Field): bigint {
    const countsIn = (shapes: Shape[]): (Count | undefined)[] =>
      shapes.flatMap((shape) =>
        shape.kind === "repeat"
          ? [countOf(shape), ...countsIn(shape.body)]
          : shape.kind === "line"
            ? shape.fields.map(countOf)
            : [],
      );
    const uses = countsIn(this.shapes).filter((count) =>
      count?.operands.some((operand) => operand === field),
    ) as Count[];
    const isEnough = (value: number): boolean =>
      uses.every(({ operands, evaluate }) => evaluate(Array(operands[operands.length - 1].slot + 1).fill(value)) >= 1);
    return BigInt([1, 2].find(isEnough) ?? 3);
  }

  private roleOf(field: Field, type: FieldType, { repeat }: Scope, end?: "range" | "endpoint"): keyof typeof NAMES {
    if (field.kind === "array" || field.kind === "list") return "array";
    if (field.kind !== "scalar" || !type.range) return /^[-\d]/.test(type.text) ? "number" : "word";
    const countsCases = (shape: Shape): boolean =>
      shape.kind === "repeat" && shape.body.length > 1 && countOf(shape)?.operands[0] === field;
    if (field.slot === 0 && this.shapes.some(countsCases)) return "cases";
    return end ?? (this.isCount(field) || (!repeat && field.slot === 0) ? "count" : "number");
  }

  private newName(role: keyof typeof NAMES): string {
    for (let suffix = 1; ; suffix++) {
      const free = [...NAMES[role]]
        .map((name) => (suffix > 1 ? name + suffix : name))
        .find((name) => !this.takenNames.has(name));
      if (!free) continue;
      this.takenNames.add(free);
      return free;
    }
  }
}
