// Reads the inputs by the chosen shape, and collects all values for the search for bounds and guarantees.
import { type Field, type Numbers, type Place, type RepeatShape, readShape, type Shape } from "./shape.ts";

/** One field in one line of an input. */
export interface Occurrence {
  words: string[];
  /** The values of the scalars before it. */
  numbers: Numbers;
}

export class Observations {
  private readonly occurrences = new Map<Field, Occurrence[]>();
  /** For each repeat, how many iterations it had each time. */
  private readonly lengths = new Map<RepeatShape, number[]>();

  constructor(shapes: Shape[], starts: (Place & { texts: string[] })[]) {
    const append = <Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void => {
      if (!lists.get(key)?.push(item)) lists.set(key, [item]);
    };
    for (const start of starts) {
      const place = { ...start, numbers: [] };
      const onField = (field: Field, line: string[], from: number, to: number): void => {
        const isWholeLine = from === 0 && to === line.length;
        const words =
          field.kind === "text" ? [start.texts[place.line].trim()] : isWholeLine ? line : line.slice(from, to);
        append(this.occurrences, field, { words, numbers: place.numbers.slice() });
      };
      const onRepeatEnd = (repeat: RepeatShape, iterations: number): void => append(this.lengths, repeat, iterations);
      for (const shape of shapes) readShape(shape, place, { onField, onRepeatEnd });
    }
  }

  of(field: Field): Occurrence[] {
    return this.occurrences.get(field) ?? [];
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
