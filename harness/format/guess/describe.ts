// Finds the assumptions for a shape, and writes the shape with any of them as the text of an input.format.
import { type Assumption, Assumptions, type IsKept, textsOf, type Writer } from "./assumption.ts";
import { graphAssumptions, type Lists, orderAssumptions, rowsOf } from "./guarantees.ts";
import { type Line, LineDescriber } from "./lines.ts";
import type { Observations, Reading } from "./observe.ts";
import { boundsOf } from "./ranges.ts";
import { countOf, type Field, onlyLineOf, type RepeatShape, type Shape } from "./shape.ts";
import type { Scope } from "./types.ts";
import { uniqueLetters } from "./words.ts";

export interface Description {
  assumptions: Assumption[];
  write: Writer;
}

export function describeShapes(shapes: Shape[], samples: Observations, hasHugeConstants: boolean): Description {
  const describeWith = (lengths: Field[]): Description => {
    const assumptions = new Assumptions(samples, hasHugeConstants);
    const lines = new LineDescriber(shapes, assumptions, lengths);
    const block = new BlockDescriber(assumptions, lines).block(shapes, { known: [] });
    // Only the type of a word shows that an earlier number is its length. That number is then described again.
    if (lengths.length === 0 && lines.foundLengths.length > 0) return describeWith(lines.foundLengths);
    return { assumptions: assumptions.all, write: (isKept) => block(isKept).join("\n") };
  };
  return describeWith([]);
}

class BlockDescriber {
  constructor(
    private readonly assumptions: Assumptions,
    private readonly lines: LineDescriber,
  ) {}

  block(shapes: Shape[], scope: Scope): Writer<string[]> {
    const writers = shapes.map((shape): Writer<string[]> => {
      if (shape.kind === "repeat") return this.repeat(shape, scope);
      if (shape.kind === "line") return withConditions(this.lines.describe(shape.fields, scope));
      const alternatives = [...shape.alternatives].sort().map(([word, { fields }]) => {
        const line = this.lines.describe(fields.slice(1), { ...scope, known: [...scope.known] });
        return withConditions({ ...line, items: (isKept) => `"${word}" ${line.items(isKept)}`.trim() });
      });
      return (isKept) => ["either", ...indent(alternatives.flatMap((write) => write(isKept)))];
    });
    return (isKept) => writers.flatMap((write) => write(isKept));
  }

  private repeat(repeat: RepeatShape, outer: Scope): Writer<string[]> {
    const count = countOf(repeat);
    const counter = count?.cost === 0 ? count.operands[0] : undefined;
    const known = outer.known.map((one) => ({
      ...one,
      countsIterations: one.countsIterations || one.field === counter,
    }));
    const head = count ? () => this.lines.names.writeCount(count) : this.openEnd(repeat);
    const fields = onlyLineOf(repeat)?.fields;
    if (!fields) {
      const body = this.block(repeat.body, { known, repeat });
      return (isKept) => [`repeat ${head(isKept)}`, ...indent(body(isKept))];
    }

    const line = this.lines.describe(fields, { known, repeat });
    const { pair } = line;
    const graph = pair && pair.ends[0] === fields[0] ? graphAssumptions(this.assumptions, repeat, pair) : [];
    const simple = graph.find(({ text }) => text !== "connected");
    const flags = [...graph, ...this.rowFlags(repeat, fields, simple !== undefined)];
    const row = known.find(({ field, type }) => fields.length === 1 && field === fields[0] && type === "word");
    const gridsIn: Reading<string> = (observed) => rowsOf(observed, repeat, fields).map((rows) => rows.flat().join(""));
    const sums = row ? uniqueLetters(this.assumptions, row, gridsIn) : [];
    return (isKept) => {
      // A simple graph has no loop, so `u != v` would only say that again.
      const implied = pair && simple && isKept(simple) ? pair.unequal : [];
      const isWritten: IsKept = (one) => isKept(one) && !implied.includes(one);
      return [
        ["repeat", head(isKept), ...textsOf(flags, isKept)].join(" "),
        ...indent(withConditions(line)(isWritten)),
        ...textsOf(sums, isKept).map((sum) => `sum ${sum}`),
      ];
    };
  }

  private openEnd(repeat: RepeatShape): Writer {
    const { end } = repeat;
    let until = "eof";
    if (Array.isArray(end)) until = end.length === 0 ? "blank" : `"${end.join(" ")}"`;
    const valuesIn = (observed: Observations): bigint[] => observed.iterationCounts(repeat).map(BigInt);
    const subject = `the number of iterations until ${until} is`;
    const bounds = boundsOf(this.assumptions, { subject, role: "size", valuesIn, amounts: [] });
    return (isKept) => `${bounds(isKept).join("..")} until ${until}`;
  }

  /** The language has flags for whole rows. It has none for the first column, or for all the numbers in a row. */
  private rowFlags(repeat: RepeatShape, fields: Field[], isGraph: boolean): Assumption[] {
    if (isGraph || fields.length === 0 || fields.some((field) => field.kind !== "scalar")) return [];
    const { assumptions } = this;
    const names = fields.map((field) => this.lines.names.of(field));
    const rowsIn: Lists = (observed) => rowsOf(observed, repeat, fields);
    if (fields.length > 1) {
      const firstColumnIn: Lists = (observed) => rowsOf(observed, repeat, fields.slice(0, 1));
      const numbersIn: Lists = (observed) => rowsIn(observed).map((rows) => rows.flat().map((word) => [word]));
      orderAssumptions(assumptions, `the column ${names[0]}`, firstColumnIn, false);
      orderAssumptions(assumptions, `the sequence of all ${names.join(" and ")}`, numbersIn, false);
    }
    return orderAssumptions(assumptions, `the list of lines "${names.join(" ")}"`, rowsIn);
  }
}

function withConditions({ items, conditions }: Line): Writer<string[]> {
  return (isKept) => [items(isKept) || '""', ...textsOf(conditions, isKept).map((text) => `where ${text}`)];
}

const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);
