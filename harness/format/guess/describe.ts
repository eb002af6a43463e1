// Writes a shape as the text of an input.format.
import { type FieldType, greatestOf, leastOf } from "./facts.ts";
import { graphFlags, orderFlags, uniqueLetters } from "./guarantees.ts";
import { LineWriter, type Scope, type WrittenLine } from "./lines.ts";
import type { Observations } from "./observe.ts";
import { countOf, type Field, type RepeatShape, type Shape } from "./shape.ts";

export class FormatWriter {
  private lines: LineWriter;

  /** Without `findsRelations`, no bound uses a name, and there are no guarantees. */
  constructor(
    private readonly shapes: Shape[],
    private readonly observed: Observations,
    private readonly findsRelations: boolean,
  ) {
    this.lines = new LineWriter(shapes, observed, findsRelations);
  }

  /** Only the type of a word shows that an earlier number is its length. That number is then written again. */
  write(): string[] {
    const draft = this.block(this.shapes, { known: [] });
    const lengths = [...this.lines.types.values()].flatMap(({ lengthFrom }) => lengthFrom ?? []);
    if (lengths.length === 0) return draft;
    this.lines = new LineWriter(this.shapes, this.observed, this.findsRelations, lengths);
    return this.block(this.shapes, { known: [] });
  }

  private block(shapes: Shape[], scope: Scope): string[] {
    return shapes.flatMap((shape) => {
      if (shape.kind === "line") return withConditions(this.lines.write(shape.fields, scope));
      if (shape.kind === "repeat") return this.repeat(shape, scope);
      const alternatives = [...shape.alternatives].flatMap(([word, { fields }]) => {
        const line = this.lines.write(fields.slice(1), { ...scope, known: [...scope.known] });
        return withConditions({ ...line, text: `"${word}" ${line.text}`.trim() });
      });
      return ["either", ...indent(alternatives)];
    });
  }

  private repeat(repeat: RepeatShape, outer: Scope): string[] {
    const count = countOf(repeat);
    const counter = count?.cost === 0 ? count.operands[0] : undefined;
    const scope = {
      known: outer.known.map((known) => ({ ...known, countsIterations: known.scalar === counter })),
      repeat,
    };
    const head = `repeat ${count ? this.lines.count(count) : this.openEnd(repeat)}`;
    const [line, ...others] = repeat.body;
    if (!this.findsRelations || line.kind !== "line" || others.length > 0)
      return [head, ...indent(this.block(repeat.body, scope))];

    const written = this.lines.write(line.fields, scope);
    const graph = this.graphFlags(repeat, line.fields, written);
    const isSimple = graph.includes("tree") || graph.includes("simple");
    const rowFlags = isSimple ? [] : this.rowFlags(repeat, line.fields);
    return [
      [head, ...graph, ...rowFlags].join(" "),
      ...indent(withConditions(isSimple ? { ...written, pair: undefined } : written)),
      ...this.letterSums(repeat, line.fields),
    ];
  }

  private openEnd(repeat: RepeatShape): string {
    const { end } = repeat;
    const counts = this.observed.iterationCounts(repeat);
    const until = !Array.isArray(end) ? "eof" : end.length === 0 ? "blank" : `"${end.join(" ")}"`;
    return `${Math.min(1, leastOf(counts))}..${Math.max(1, greatestOf(counts))} until ${until}`;
  }

  private graphFlags(repeat: RepeatShape, fields: Field[], { pair }: WrittenLine): string[] {
    if (pair?.first !== fields[0] || !pair) return [];
    const { scalar } = pair.bound;
    const [from, to] = fields.slice(0, 2).map((field) => this.observed.groupedBy(repeat, field));
    const graphs = from.flatMap((rows, group) => {
      const edges = rows.map(({ words }, index): [number, number] => [
        Number(words[0]),
        Number(to[group][index].words[0]),
      ]);
      return rows.length > 0 ? { vertices: rows[0].numbers[scalar.slot], edges } : [];
    });
    const flags = graphFlags(graphs);
    // If the edges have a count of their own, it is chance that they form a tree.
    return flags.includes("tree") && countOf(repeat)?.operands[0] !== scalar ? ["simple", "connected"] : flags;
  }

  private rowFlags(repeat: RepeatShape, fields: Field[]): string[] {
    if (fields.length === 0 || fields.some((field) => field.kind !== "scalar")) return [];
    const columns = fields.map((field) => this.observed.groupedBy(repeat, field));
    const rowsOf = (group: number): string[][] =>
      columns[0][group].map((_, row) => columns.map((column) => column[group][row].words[0]));
    return orderFlags(columns[0].map((_, group) => rowsOf(group)));
  }

  private letterSums(repeat: RepeatShape, [field, other]: Field[]): string[] {
    if (field?.kind !== "scalar" || other) return [];
    const letters = uniqueLetters(this.observed.groupedBy(repeat, field), this.lines.types.get(field) as FieldType);
    return letters.map((letter) => `sum count(${this.lines.names.get(field)},"${letter}") == 1`);
  }
}

function withConditions({ text, conditions, pair }: WrittenLine): string[] {
  const all = [...(pair?.differ ? [pair.differ] : []), ...conditions];
  return [text || '""', ...(all.length > 0 ? [`where ${all.join(" && ")}`] : [])];
}

const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
