// Rates a shape by how surprising it is, in bits. A small sample fits many shapes by coincidence, so the rating mostly
// says what problem setters usually write. The values count too: a field should hold values of one kind.
import type { Field, LineShape, Observer, RepeatShape, Scalar, Shape } from "./shape.ts";
import { countOf, countsIn, onlyLineOf } from "./shape.ts";

/** A part that costs one bit more is taken to be half as common. The figures were tuned on real problems. */
const BITS = {
  /** A line of single values. The index is the number of values, so `n m` costs 4. */
  scalars: [3, 4, 4, 4.5, 5.5, 7.5, 8.5, 9.5, 10, 10.5, 11, 12],
  /** This is added for such a line that does not start its block, since several numbers rarely share a later line. */
  laterHeader: 2,
  /** An array that fills its line, as in `a[n]`. */
  array: 5,
  /** This is added for a short array, which is more likely a few single values. The index is its greatest length. */
  shortArray: [5, 5, 3, 1.5],
  /** An array after its own count, as in `k a[k]`. */
  countedArray: { inRepeat: 6, atTop: 12 },
  /** An array that shares its line with other values. */
  arrayWithOthers: 13,
  /** A line whose length nothing states. */
  openLine: 14,
  /** Lines of several kinds, which their first words tell apart. Each kind after the first `usualKinds` adds 1. */
  either: { base: 7, perKind: 1, gapInNumbers: 4, sameWidths: 4, usualKinds: 4 },
  repeat: 3,
  /** This is added for a repeat that never has more than one iteration. */
  singleIteration: 4,
  /** Samples are chosen to differ. So a count that is the same in all of them costs this for each sample after the second. */
  sameLength: 3,
  /** This is added for a repeat that starts with another repeat. */
  startsWithRepeat: 5,
  /** These replace the cost of a count, for a repeat that ends at the end of the input or at a line such as `0 0`. */
  untilEof: 14,
  untilLine: 7.5,
  /** The same, if that line is the last one of the input. */
  untilLastLine: 1,
  /** This is added if a last line such as `0 0` has more values than the first line of a test case. */
  widerSentinel: 7,
  /** A number that is used as a count, by where it stands, or by what else it counts already. */
  count: { alone: 0, inFirstLine: [0.5, 1, 2], other: 4.5, reusedForArray: 1.5, reusedForRepeat: 3 },
  /** This is added for a count from outside the block that uses it. */
  outerCount: 0.4,
  /** This is added if the first number of `n m` is the width of a grid. It is usually the number of rows. */
  transposedGrid: 1,
  /** The count of a repeat is used again inside it, as in a square matrix. */
  square: 2,
  /** The number of test cases is used as a count inside a case, which is rare. */
  caseCountInCase: 9,
  /** This is added if the first number of `4 4` counts the edges. It usually counts the vertices. */
  verticesAsEdgeCount: 1.5,
};

/** A count that fits explains the length of what it counts, which saves this many bits. */
const SAVED_BY_COUNT = 3.5;

/** The shapes of a block that come before some point, and the repeat whose body that block is. */
export interface Surroundings {
  earlier: Shape[];
  repeat?: RepeatShape;
  outer?: Surroundings;
}

const MAX_VALUES_PER_FIELD = 30;

/** Watches one shape being read in all the inputs, and then rates it. */
export class Rating implements Observer {
  private readonly valuesByField = new Map<Field, string[]>();
  /** The most elements or iterations that each array or repeat has had. */
  private readonly longest = new Map<Field | Shape, number>();
  private readonly shortest = new Map<Field | Shape, number>();

  constructor(private readonly inputCount: number) {}

  onField(field: Field, line: string[], from: number, to: number): void {
    const values = this.valuesByField.get(field) ?? [];
    if (values.length === 0) this.valuesByField.set(field, values);
    for (let index = from; index < to && values.length < MAX_VALUES_PER_FIELD; index++) values.push(line[index]);
    if (field.kind !== "scalar") this.onRepeatEnd(field, to - from);
  }

  onRepeatEnd(part: Field | Shape, length: number): void {
    this.longest.set(part, Math.max(this.longest.get(part) ?? 0, length));
    this.shortest.set(part, Math.min(this.shortest.get(part) ?? length, length));
  }

  costOf(shape: Shape, where: Surroundings): number {
    if (shape.kind === "line") return this.costOfLine(shape, where) + this.costOfValues(shape);
    if (shape.kind === "repeat") return this.costOfRepeat(shape, where);
    const { base, perKind, gapInNumbers, sameWidths, usualKinds } = BITS.either;
    const lines = [...shape.alternatives.values()];
    // Numbered operations start at 0 or 1, and leave no gaps.
    const gaps = [...shape.alternatives.keys()].filter((word) => Number(word) > lines.length).length;
    // Lines of one width could also be of one kind.
    const haveOneWidth = new Set(lines.map(({ fields }) => fields.length)).size === 1;
    const doubt = gapInNumbers * gaps + (haveOneWidth ? sameWidths : 0) + Math.max(0, lines.length - usualKinds);
    return lines.reduce((cost, line) => cost + perKind + this.costOfValues(line), base + doubt);
  }

  private costOfRepeat(repeat: RepeatShape, where: Surroundings): number {
    const { body, end, endsInput } = repeat;
    const count = countOf(repeat);
    let cost = BITS.repeat + (body[0].kind === "repeat" ? BITS.startsWithRepeat : 0);
    if (count) cost += count.cost + costOfOperands(repeat, repeat, where) + this.costOfSameLength(repeat);
    else if (end === "eof") cost += where.earlier.some(hasNoCount) ? BITS.untilLine : BITS.untilEof;
    else cost += endsInput ? BITS.untilLastLine : BITS.untilLine;
    const [first] = body;
    if (endsInput && first.kind === "line" && first.fields.length < (end as string[]).length)
      cost += BITS.widerSentinel;
    // Many samples have just one test case.
    const [header, ...others] = where.earlier;
    const followsLoneNumber =
      !where.outer && others.length === 0 && header?.kind === "line" && header.fields.length === 1;
    const isOneCase = (followsLoneNumber && count?.cost === 0) || endsInput;
    if (!isOneCase && (this.longest.get(repeat) ?? 0) <= 1) cost += BITS.singleIteration;
    for (const [index, inner] of body.entries())
      cost += this.costOf(inner, { earlier: body.slice(0, index), repeat, outer: where });
    return cost;
  }

  private costOfLine(line: LineShape, where: Surroundings): number {
    const { fields } = line;
    const many = fields.find(({ kind }) => kind !== "scalar");
    if (!many)
      return BITS.scalars[fields.length] + (fields.length > 1 && where.earlier.length > 0 ? BITS.laterHeader : 0);
    if (many.kind !== "array") return BITS.openLine;
    const cost = many.count.cost + (BITS.shortArray[this.longest.get(many) ?? 0] ?? 0) + this.costOfSameLength(many);
    if (fields.at(-1) === many && many.count.operands[0] === fields[fields.length - 2] && fields.length > 1)
      return cost + BITS.countedArray[where.outer ? "inRepeat" : "atTop"] + fields.length - 2;
    return cost + (fields.length > 1 ? BITS.arrayWithOthers : BITS.array) + costOfOperands(many, line, where);
  }

  private costOfSameLength(part: Field | Shape): number {
    const isSame = countOf(part)?.operands.length && this.shortest.get(part) === this.longest.get(part);
    return isSame ? BITS.sameLength * Math.max(0, this.inputCount - 2) : 0;
  }

  private costOfValues({ fields }: LineShape): number {
    return fields.reduce((cost, field) => cost + costOfFieldValues(field, this.valuesByField.get(field) ?? []), 0);
  }
}

/** The cost of the numbers that a count is computed from, as n is for `n-1`. */
function costOfOperands(counted: Field | Shape, countedShape: Shape, where: Surroundings): number {
  const count = countOf(counted);
  const costs = count?.operands.map((operand) => costOfOperand(operand, countedShape, where, count.cost === 0)) ?? [];
  return costs.length === 0 ? 0 : Math.max(...costs) - SAVED_BY_COUNT;
}

/** Looks for the operand's line, from the innermost block outward. `isPlain` means that the count is just this operand. */
function costOfOperand(operand: Scalar, countedShape: Shape, where: Surroundings, isPlain: boolean): number {
  let isUsed = false;
  for (let block: Surroundings | undefined = where; block; block = block.outer) {
    const { earlier, repeat } = block;
    if (repeat && countOf(repeat)?.operands.includes(operand))
      return repeat.body.length === 1 && countedShape.kind === "line" ? BITS.square : BITS.caseCountInCase;
    isUsed ||= isUsedAsCount(operand, earlier);
    const line = earlier.filter((shape) => shape.kind === "line").find(({ fields }) => fields.includes(operand));
    if (!line) continue;

    const position = line.fields.indexOf(operand);
    const { alone, inFirstLine, other, reusedForArray, reusedForRepeat } = BITS.count;
    const isVertexCount = position === 0 && line.fields.length > 1 && isPlain && isEdgeList(countedShape);
    const isTransposed = position === 0 && line.fields.length > 1 && countedShape.kind === "line" && block !== where;
    const doubt =
      (isTransposed ? BITS.transposedGrid : 0) +
      (isVertexCount ? BITS.verticesAsEdgeCount : 0) +
      (block === where ? 0 : BITS.outerCount);
    if (isUsed) return doubt + (countedShape.kind === "repeat" ? reusedForRepeat : reusedForArray);
    if (line.fields.length === 1) return doubt + alone;
    const inHeader = line === earlier[0] ? inFirstLine[position] : undefined;
    return doubt + (inHeader ?? other);
  }
  return BITS.count.other;
}

export function isUsedAsCount(field: Field, shapes: Shape[]): boolean {
  return countsIn(shapes).some(({ operands }) => operands.some((operand) => operand === field));
}

/** After one list with no count, a list that runs to the end of the input is less surprising. */
const hasNoCount = (shape: Shape): boolean => shape.kind === "repeat" && !countOf(shape);

function isEdgeList(shape: Shape): boolean {
  const fields = (shape.kind === "repeat" && onlyLineOf(shape)?.fields) || [];
  return fields.length > 1 && fields.every(({ kind }) => kind === "scalar");
}

/** Numbers and words rarely share a field. A line of text rarely has numbers, and a list rarely has words. */
function costOfFieldValues({ kind }: Field, values: string[]): number {
  const numbers = values.filter(isNumeric).length;
  const words = values.length - numbers;
  if (kind === "text") return numbers > words ? 16 : numbers - 3;
  if (kind === "list") return Math.min(numbers / 2, 12) + words;
  return numbers > 0 && words > 0 ? 4 + Math.min(numbers, words) : 0;
}

export const isNumeric = (word: string): boolean => /^[-+]?\d+(\.\d+)?$/.test(word);
