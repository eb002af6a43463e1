// Finds the bounds and the other assumptions of a field that holds numbers.
import { greatestOf } from "../../system/collections.ts";
import { parseNumber } from "../reader/line.ts";
import { type Assumption, type Assumptions, STRENGTH, type Writer } from "./assumption.ts";
import type { Observations } from "./observe.ts";
import { propertiesOf } from "./properties.ts";
import { boundsOf, type Quantity } from "./ranges.ts";
import { relatedBounds, unequalNeighbours } from "./relations.ts";
import { countOf, type RepeatShape } from "./shape.ts";
import type { Column } from "./types.ts";

export interface NumberDescription {
  /** Writes the bounds, such as "1..n". */
  range: Writer;
  /** These go into `where` lines. */
  conditions: Assumption[];
  /** These follow the range, as `prime` does. */
  flags: Assumption[];
}

/** `distinct` is that assumption about an array, if the samples meet it. `repeat` is the one around the field's line. */
export function describeNumber(
  assumptions: Assumptions,
  column: Column,
  distinct?: Assumption,
  repeat?: RepeatShape,
): NumberDescription {
  const { field, pair } = column;
  const quantity = quantityOf(assumptions.samples, column);
  if (quantity.decimals) return { range: asRange(boundsOf(assumptions, quantity)), conditions: [], flags: [] };

  // A permutation needs its bound as long as it is distinct, and n-1 edges always need theirs.
  const isTreeEdge = pair && repeat && countOf(repeat)?.operands[0] === pair.bound.field;
  const related = relatedBounds(assumptions, column, isTreeEdge ? STRENGTH.certain : distinct?.strength);
  const unequal = unequalNeighbours(assumptions, column);
  // The flags of a graph need these two facts, and they are known only at the second end of its edges.
  if (pair && field === pair.ends[1]) {
    pair.unequal = unequal;
    pair.strength = related.upper[0]?.at(-1)?.strength ?? 0;
  }
  const { conditions, flags } = propertiesOf(assumptions, column);
  const range = asRange(boundsOf(assumptions, quantity, related));
  return { range, conditions: [...unequal, ...conditions], flags };
}

function quantityOf(samples: Observations, column: Column): Quantity {
  const { field, name, leastCount } = column;
  const places = samples.wordsOf(field).map((word) => word.split(".")[1]?.length ?? 0);
  const decimals = Math.max(0, greatestOf(places));
  return {
    subject: field.kind === "scalar" ? `${name} is` : `${name} has the value`,
    role: roleOf(column),
    valuesIn: (observed) => observed.wordsOf(field).map((word) => parseNumber(word, decimals) as bigint),
    amounts: samples.totalsOf(field),
    leastSize: leastCount,
    decimals,
  };
}

function roleOf({ leastCount, pair, isSingle }: Column): Quantity["role"] {
  if (leastCount) return "size";
  if (pair) return "endpoint";
  return isSingle ? "parameter" : "element";
}

function asRange(bounds: Writer<string[]>): Writer {
  return (isKept) => bounds(isKept).join("..");
}
