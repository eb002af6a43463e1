// Writes a shape as the text of an input.format, with names, bounds and guarantees.
import { type FieldType, greatestOf, type Known, leastOf, typeOf } from "./bounds.ts";
import { usesAsCount } from "./cost.ts";
import { graphFlags, isParentArray, orderFlags, uniqueLetters } from "./guarantees.ts";
import type { Observations } from "./observe.ts";
import { type Count, countOf, type Field, type LineShape, type RepeatShape, type Scalar, type Shape } from "./shape.ts";

const NAMES = { cases: "t", count: "nmkq", index: "uv", range: "lr", array: "abcd", word: "s", number: "xyzw" };

/** Where a shape is in the format. */
interface Scope {
  known: Known[];
  /** The repeat around it. */
  repeat?: RepeatShape;
}

export class FormatWriter {
  private readonly names = new Map<Field, string>();
  private readonly types = new Map<Field, FieldType>();

  /** Without `findsRelations`, no bound uses a name, and there are no guarantees. */
  constructor(
    private readonly shapes: Shape[],
    private readonly observed: Observations,
    private readonly findsRelations: boolean,
  ) {}

  write(): string[] {
    return this.block(this.shapes, { known: [] });
  }

  private block(shapes: Shape[], outer: Scope): string[] {
    const scope = { ...outer, known: outer.known.map((known) => ({ ...known, isInSameLine: false })) };
    return shapes.flatMap((shape) => {
      if (shape.kind === "line") return this.line(shape, scope);
      if (shape.kind === "repeat") return this.repeat(shape, scope);
      const alternatives = [...shape.alternatives].flatMap(([word, { fields }]) =>
        this.line({ kind: "line", fields: fields.slice(1) }, { ...scope, known: [...scope.known] }, `"${word}"`),
      );
      return ["either", ...indent(alternatives)];
    });
  }

  /** Adds the line's scalars to the scope. */
  private line({ fields }: LineShape, scope: Scope, keyword?: string): string[] {
    const { known, repeat } = scope;
    const [first] = repeat?.body ?? this.shapes;
    const isFirst = first.kind === "line" && first.fields === fields;
    for (const field of fields) {
      const type = this.typeOf(field, scope);
      this.types.set(field, type);
      this.names.set(field, this.newName(field, type, fields, scope));
      if (field.kind !== "scalar") continue;
      const [name, isCount] = [this.names.get(field) as string, this.isCount(field)];
      const mayBound = isCount || (isFirst && (field === fields[0] || fields.some((one) => this.isCount(one))));
      known.push({ scalar: field, name, type, isCount, mayBound, isInSameLine: true, countsIterations: false });
    }
    const items = fields.map((field) => this.item(field, known));
    for (const one of known) one.isInSameLine = false;
    const pair = repeat && this.pairIn(fields);
    const differ = pair && !this.types.get(pair[1])?.after && this.valuesDiffer(pair);
    const conditions = differ ? [`where ${pair.map((field) => this.names.get(field)).join(" != ")}`] : [];
    return [[...(keyword ? [keyword] : []), ...items].join(" ") || '""', ...conditions];
  }

  private typeOf(field: Field, { known, repeat }: Scope): FieldType {
    const occurrences = this.observed.of(field);
    const leastCount = this.isCount(field) ? this.leastCount(field as Scalar) : undefined;
    const isSingle = !repeat && field.kind === "scalar";
    return typeOf({
      occurrences,
      known: this.findsRelations ? known : [],
      leastCount,
      isText: field.kind === "text",
      isSingle,
    });
  }

  private isCount(field: Field): boolean {
    return field.kind === "scalar" && this.shapes.some((shape) => usesAsCount(shape, field));
  }

  /** A count goes down until what it counts has one element. */
  private leastCount(scalar: Scalar): bigint {
    const partsIn = (shapes: Shape[]): (Shape | Field)[] =>
      shapes.flatMap((shape) =>
        shape.kind === "repeat" ? [shape, ...partsIn(shape.body)] : shape.kind === "line" ? shape.fields : [],
      );
    const uses = partsIn(this.shapes)
      .flatMap((part) => countOf(part) ?? [])
      .filter(({ operands }) => operands.includes(scalar));
    const isEnough = (value: number): boolean => uses.every((count) => count.evaluate(Array(100).fill(value)) >= 1);
    return BigInt([1, 2].find(isEnough) ?? 3);
  }

  private newName(field: Field, type: FieldType, line: Field[], { repeat }: Scope): string {
    const countsCases = this.shapes.some(
      (shape) =>
        shape.kind === "repeat" && countOf(shape)?.operands[0] === field && shape.body.length > 1 && line.length === 1,
    );
    let role: keyof typeof NAMES = type.upper === undefined ? "word" : "number";
    if (field.kind === "array" || field.kind === "list") role = "array";
    else if (countsCases) role = "cases";
    else if (
      this.isCount(field) ||
      (!repeat && role === "number" && field === line[0] && field.kind === "scalar" && field.slot === 0)
    )
      role = "count";
    else if (type.indexOf && repeat) role = "index";
    const taken = new Set(this.names.values());
    for (let suffix = 1; ; suffix++) {
      const free = [...NAMES[role]].map((name) => (suffix > 1 ? name + suffix : name)).find((name) => !taken.has(name));
      if (free) return free;
    }
  }

  private item(field: Field, known: Known[]): string {
    const name = this.names.get(field);
    const type = this.types.get(field) as FieldType;
    if (field.kind === "scalar" || field.kind === "text") return `${name}:${type.text}`;
    const lists = this.observed.of(field);
    const count =
      field.kind === "array" ? this.count(field.count) : `1..${greatestOf(lists.map(({ words }) => words.length))}`;
    const vertices = known.find((one) => count === `${one.name}-1`)?.name;
    if (vertices && this.findsRelations && isParentArray(lists)) return `${name}[i=2..${vertices}]:1..i-1`;
    const flags = this.findsRelations ? orderFlags(lists.map(({ words }) => words.map((word) => [word]))) : [];
    return [`${name}[${count}]:${type.text}`, ...flags].join(" ");
  }

  private count(count: Count): string {
    return count.write(count.operands.map((operand) => this.names.get(operand) as string));
  }

  private repeat(repeat: RepeatShape, { known }: Scope): string[] {
    const count = countOf(repeat);
    const inner = known.map((one) => ({
      ...one,
      countsIterations: count?.operands.includes(one.scalar) === true && count.cost === 0,
    }));
    let body = this.block(repeat.body, { known: inner, repeat });
    const [line] = repeat.body;
    const fields = this.findsRelations && repeat.body.length === 1 && line.kind === "line" ? line.fields : [];
    const graph = this.graphFlags(repeat, fields);
    if (graph.includes("tree") || graph.includes("simple")) body = body.slice(0, 1);
    const flags = graph.length > 0 ? graph : this.rowFlags(repeat, fields);
    const head = ["repeat", count ? this.count(count) : this.openEnd(repeat), ...flags].join(" ");
    return [head, ...indent(body), ...this.letterSums(repeat, fields)];
  }

  private openEnd(repeat: RepeatShape): string {
    const counts = this.observed.iterationCounts(repeat);
    const sentinel = (repeat.end as string[]).length === 0 ? "blank" : `"${[...(repeat.end as string[])].join(" ")}"`;
    return `${Math.min(1, leastOf(counts))}..${Math.max(1, greatestOf(counts))} until ${repeat.end === "eof" ? "eof" : sentinel}`;
  }

  /** The first two neighbouring scalars that are indices into the same range. */
  private pairIn(fields: Field[]): [Field, Field] | undefined {
    const boundOf = (field?: Field): Scalar | undefined =>
      field?.kind === "scalar" ? this.types.get(field)?.indexOf?.scalar : undefined;
    const first = fields.findIndex((field, index) => boundOf(field) && boundOf(field) === boundOf(fields[index + 1]));
    return first < 0 ? undefined : [fields[first], fields[first + 1]];
  }

  private valuesDiffer([from, to]: [Field, Field]): boolean {
    const others = this.observed.of(to);
    return this.observed.of(from).every(({ words }, index) => words[0] !== others[index].words[0]);
  }

  private graphFlags(repeat: RepeatShape, fields: Field[]): string[] {
    const pair = this.pairIn(fields);
    const slot = this.types.get(fields[0])?.indexOf?.scalar.slot;
    if (!pair || pair[0] !== fields[0] || slot === undefined) return [];
    const [from, to] = pair.map((field) => this.observed.groupedBy(repeat, field));

    const graphs = from.flatMap((rows, group) => {
      const edges = rows.map(({ words }, index): [string, string] => [words[0], to[group][index].words[0]]);
      return rows.length > 0 ? { vertices: rows[0].numbers[slot], edges } : [];
    });
    const flags = graphFlags(graphs);
    // If the edges have a count of their own, it is chance that they form a tree.
    return flags.includes("tree") && countOf(repeat)?.operands[0]?.slot !== slot ? ["simple", "connected"] : flags;
  }

  private rowFlags(repeat: RepeatShape, fields: Field[]): string[] {
    if (fields.length === 0 || fields.some((field) => field.kind !== "scalar")) return [];
    const columns = fields.map((field) => this.observed.groupedBy(repeat, field));
    return orderFlags(
      columns[0].map((rows, group) => rows.map((_, row) => columns.map((column) => column[group][row].words[0]))),
    );
  }

  private letterSums(repeat: RepeatShape, [field, other]: Field[]): string[] {
    if (!field || other) return [];
    const letters = uniqueLetters(this.observed.groupedBy(repeat, field), this.types.get(field) as FieldType);
    return letters.map((letter) => `sum count(${this.names.get(field)},"${letter}") == 1`);
  }
}

const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
