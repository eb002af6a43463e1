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

  constructor(shapes: Shape[], starts: Place[]) {
    const append = <Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void => {
      if (!lists.get(key)?.push(item)) lists.set(key, [item]);
    };
    for (const start of starts) {
      const place = { ...start, numbers: [] };
      for (const shape of shapes)
        readShape(shape, place, {
          onField: (field, line, from, to) =>
            append(this.occurrences, field, { words: line.slice(from, to), numbers: place.numbers.slice() }),
          onRepeatEnd: (repeat, iterations) => append(this.lengths, repeat, iterations),
        });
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
