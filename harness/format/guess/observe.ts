// Reads inputs by a shape, and collects the values of each field.
import { append } from "../../system/collections.ts";
import { type Field, type RepeatShape, readShape, type Shape, startOf } from "./shape.ts";

/** One field in one line of an input. */
export interface Occurrence {
  words: string[];
  /** The words of the scalars before it, by their slots. */
  scalars: string[];
  /** The index of the input. */
  input: number;
}

/** Takes one kind of value from some inputs. */
export type Reading<Value> = (observed: Observations) => Value[];

export class Observations {
  private readonly occurrences = new Map<Field, Occurrence[]>();
  /** For each repeat, how many iterations it had each time. */
  private readonly lengths = new Map<RepeatShape, number[]>();

  constructor(shapes: Shape[], inputs: string[]) {
    for (const [input, place] of inputs.map(startOf).entries()) {
      const scalars: string[] = [];
      const onField = (field: Field, line: string[], from: number, to: number): void => {
        const words = field.kind === "text" ? [place.texts[place.line].trim()] : line.slice(from, to);
        append(this.occurrences, field, { words, scalars: scalars.slice(), input });
        if (field.kind === "scalar") scalars[field.slot] = words[0];
      };
      const onRepeatEnd = (repeat: RepeatShape, iterations: number): void => append(this.lengths, repeat, iterations);
      for (const shape of shapes) readShape(shape, place, { onField, onRepeatEnd });
    }
  }

  of(field: Field): Occurrence[] {
    return this.occurrences.get(field) ?? [];
  }

  /** A loop is several times faster than flatMap, which matters for an input of a million lines. */
  wordsOf(field: Field): string[] {
    const all: string[] = [];
    for (const { words } of this.of(field)) for (const word of words) all.push(word);
    return all;
  }

  /** For each input that has the field, how many words that field has in all. */
  totalsOf(field: Field): number[] {
    const totals = new Map<number, number>();
    for (const one of this.of(field)) totals.set(one.input, (totals.get(one.input) ?? 0) + one.words.length);
    return [...totals.values()];
  }

  iterationCounts(repeat: RepeatShape): number[] {
    return this.lengths.get(repeat) ?? [];
  }

  /** For a field that is in every iteration of the repeat: its occurrences, with one group for each time the repeat ran. */
  groupedBy(repeat: RepeatShape, field: Field): Occurrence[][] {
    let end = 0;
    return this.iterationCounts(repeat).map((count) => {
      end += count;
      return this.of(field).slice(end - count, end);
    });
  }
}
