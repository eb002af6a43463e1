// Finds two neighbours in a line that are indices into the same range: the ends of an edge, or the ends of a range.
import { greatestOf } from "../../system/collections.ts";
import { fillOf, indexBounds } from "./indices.ts";
import type { Observations } from "./observe.ts";
import { countOf, type Field } from "./shape.ts";
import type { Known, Pair, Scope } from "./types.ts";

/** A pair stands among the first fields of its line. */
const MAX_FIELDS = 3;
/** Some end of a pair comes at least this near to the bound. */
const MIN_FILL = 0.75;

export function findPair(
  samples: Observations,
  fields: Field[],
  { known, repeat }: Scope,
  isCount: (field: Field) => boolean,
): Pair | undefined {
  for (let index = 0; index + 1 < Math.min(fields.length, MAX_FIELDS); index++) {
    const ends = fields.slice(index, index + 2);
    if (ends.some((field) => field.kind !== "scalar" || isCount(field))) continue;
    const bounds = indexBounds(samples, ends, known);
    const [bound] = bounds;
    if (!bound || fillOf(samples, ends, bound) < MIN_FILL) continue;

    const [firsts, seconds] = ends.map((end) => samples.wordsOf(end).map(Number));
    // Lines that their own bound counts, as n counts the n-1 edges of a tree, are most likely edges.
    const isCountedByBound = repeat !== undefined && countOf(repeat)?.operands[0] === bound.field;
    const isSurelyEdge = isCountedByBound && greatestOf(seconds) > 2;
    const isOtherThing = isGridCell(samples, ends, known, bounds) || ends.some((end) => isKind(samples, end, bound));
    if (isOtherThing && !isSurelyEdge) continue;

    const isOrdered = firsts.every((first, row) => first <= seconds[row]);
    const isRange = isOrdered && !isCountedByBound && fields.length < 3;
    return { ends, bound, isRange, unequal: [], strength: 0 };
  }
  return undefined;
}

/** In a grid of n rows and m columns, the row or the column has a tighter bound than the two have together. */
function isGridCell(samples: Observations, ends: Field[], known: Known[], sharedBounds: Known[]): boolean {
  return ends.some((end) => {
    const ownBound = indexBounds(samples, [end], known).find(({ countsIterations }) => !countsIterations);
    return ownBound !== undefined && !sharedBounds.includes(ownBound);
  });
}

/** A column of only ones and twos, far below the bound, is more likely the kind of a query. */
function isKind(samples: Observations, field: Field, bound: Known): boolean {
  const values = samples.wordsOf(field).map(Number);
  return values.length > 2 && greatestOf(values) <= 2 && fillOf(samples, [field], bound) < 0.5;
}
