// Changes some lines of a shape into others that read the same samples, but are closer to what a statement says.
import { greatestOf, groupBy, leastOf } from "../../system/collections.ts";
import { isNumeric, isUsedAsCount } from "./cost.ts";
import { constantCount } from "./counts.ts";
import { rowsOf } from "./guarantees.ts";
import type { Observations } from "./observe.ts";
import { type Field, type LineShape, onlyLineOf, type RepeatShape, type Scalar, type Shape, scalars } from "./shape.ts";

const KINDS = /^(01|12|012|123|1234)$/;
/** A few small numbers can look like kinds by chance, so there must be this much evidence. */
const MIN_BITS = 5.5;
/** Two kinds of line have different ranges if the largest value of one is this many times that of the other. */
const RANGE_FACTOR = 10;

/** So many numbers in one line are of one kind. */
const MIN_ARRAY_LENGTH = 7;

/** `shapes` is a block of `all`. */
export function refineShapes(shapes: Shape[], samples: Observations, all = shapes): Shape[] {
  return shapes.map((shape) => {
    if (shape.kind === "line") return asArray(shape, samples, all) ?? shape;
    if (shape.kind === "either") return shape;
    const either = asQueries(shape, samples);
    return { ...shape, body: either ? [either] : refineShapes(shape.body, samples, all) };
  });
}

function asArray({ fields }: LineShape, samples: Observations, all: Shape[]): Shape | undefined {
  const isPlainNumber = (field: Field): boolean =>
    field.kind === "scalar" && !isUsedAsCount(field, all) && samples.wordsOf(field).every(isNumeric);
  if (fields.length < MIN_ARRAY_LENGTH || !fields.every(isPlainNumber)) return undefined;
  return { kind: "line", fields: [{ kind: "array", count: constantCount(fields.length) }] };
}

/** Queries such as `1 k u` and `2 l r` have the same length. As an `either`, each kind gets bounds of its own. */
function asQueries(repeat: RepeatShape, samples: Observations): Shape | undefined {
  const fields = onlyLineOf(repeat)?.fields ?? [];
  if (fields.length < 2 || fields.some(({ kind }) => kind !== "scalar")) return undefined;
  const [first, ...others] = fields as Scalar[];
  const kinds = [...new Set(samples.wordsOf(first))].sort();
  if (!KINDS.test(kinds.join("")) || kinds.some(({ length }) => length > 1)) return undefined;
  const isSorted = samples
    .groupedBy(repeat, first)
    .every((rows) => rows.every(({ words }, row) => row === 0 || rows[row - 1].words[0] <= words[0]));
  const largest = greatestOf(others.flatMap((field) => samples.wordsOf(field).map(Number)));
  const bits = samples.of(first).length * Math.min(2, Math.log2(largest / kinds.length));
  if (isSorted || !(bits >= MIN_BITS)) return undefined;
  const rows = rowsOf(samples, repeat, fields).map((list) => list.map((row) => row.map(Number)));
  // The first ends of a few edges are often just 1, 2 and 3. So are the indices into a short array.
  const mayBeIndices = kinds.includes("3") || rows.every(isSimpleGraph);
  if (mayBeIndices && !haveDifferentRanges(rows.flat())) return undefined;
  const lineOf = (): LineShape => ({ kind: "line", fields: scalars(first.slot, fields.length) });
  return { kind: "either", slot: first.slot, alternatives: new Map(kinds.map((kind) => [kind, lineOf()])) };
}

/** Whether the first two columns have no loop, and no edge twice. */
function isSimpleGraph(rows: number[][]): boolean {
  const edges = new Set(rows.map(([from, to]) => `${Math.min(from, to)} ${Math.max(from, to)}`));
  return edges.size === rows.length && rows.every(([from, to]) => from !== to);
}

/** Whether the range of some column depends on the first number of the row. One row alone shows no range. */
function haveDifferentRanges(rows: number[][]): boolean {
  const kinds = [...groupBy(rows, ([kind]) => kind).values()].filter(({ length }) => length > 1);
  const laterColumns = [...rows[0].keys()].slice(1);
  return laterColumns.some((column) => {
    const largest = kinds.map((ofKind) => greatestOf(ofKind.map((row) => Math.abs(row[column]))));
    return greatestOf(largest) >= RANGE_FACTOR * Math.max(1, leastOf(largest));
  });
}
