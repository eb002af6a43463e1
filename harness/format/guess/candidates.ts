// Proposes the lines and the repeats that could start at one place of an input.
import { isNumeric } from "./cost.ts";
import { constantCount, countsOf, type FoundCount } from "./counts.ts";
import type { Field, Place, RepeatShape, Scalar, Shape } from "./shape.ts";
import { copyOf, isAtEnd, MAX_SCALARS_IN_LINE, readShape, scalars, toNumber } from "./shape.ts";

const MAX_LEADING_SCALARS = 3;
const MAX_CONSTANT_ITERATIONS = 100;
/** After more iterations than this, only the last ones are looked at for a line that ends them. */
const MAX_BEFORE_SENTINEL = 5000;
/** A formula that costs this much, such as 2*n, is tried only where the iterations stop fitting. */
const RARE_COUNT_COST = 5;
/** A line that usually ends an input or a test case. */
const SENTINEL = /^(?:(?:0|-1|-?99+|0\.0+|[#*.$=-]+|(?:the)?end\w*|quit|stop|exit|done)(?: |$))+$/i;

export function lineCandidates({ lines, line, numbers }: Place, scope: Scalar[], startsBody: boolean): Shape[] {
  const words = lines[line] ?? [];
  const slot = scope.length;
  const withLine = [...numbers.slice(0, slot), ...words.slice(0, MAX_LEADING_SCALARS).map(toNumber)];
  const candidates: Field[][] = [];
  if (words.length <= MAX_SCALARS_IN_LINE) candidates.push(scalars(slot, words.length));
  else candidates.push([{ kind: "array", count: constantCount(words.length) }]);
  for (let leading = 0; leading <= Math.min(MAX_LEADING_SCALARS, words.length); leading++) {
    const head = scalars(slot, leading);
    const length = words.length - leading;
    const operands = leading > 1 ? head : [...scope, ...head];
    const counts = countsOf(operands, withLine);
    for (const count of counts.filter(({ value, cost }) => value === length && (leading === 0 || cost < 7)))
      candidates.push([...head, { kind: "array", count }]);
    for (const count of counts.filter(({ value, cost }) => value === length - 1 && value > 1 && cost === 0))
      candidates.push([...head, { kind: "array", count }, ...scalars(slot + leading, 1)]);
  }
  if (words.length > 0) candidates.push([{ kind: "text" }], [{ kind: "list" }]);
  const shapes = candidates.map((fields): Shape => ({ kind: "line", fields }));
  return startsBody ? [...shapes, { kind: "either", slot, alternatives: new Map() }] : shapes;
}

/** `starts` is the result of `iterationStarts`. */
export function repeatCandidates(
  body: Shape[],
  start: Place,
  starts: number[],
  scope: Scalar[],
  depth: number,
): Shape[] {
  const fitting = starts.length - 1;
  const isLikely = ({ value, cost }: FoundCount): boolean =>
    value === fitting ||
    (value < fitting && (cost === 0 || (cost < RARE_COUNT_COST && value > 0) || (cost < 7 && value > 2)));
  const counts = countsOf(scope, start.numbers).filter(isLikely);
  const ends = counts.map((end): Pick<RepeatShape, "end" | "endsInput"> => ({ end }));

  const isFixed = body.length === 1 && body[0].kind === "line" && fitting <= MAX_CONSTANT_ITERATIONS;
  const constants = isFixed && depth < 2 ? new Set([fitting, fitting - 1, sameKindLines(start)]) : [];
  for (const count of constants) if (count > 1 && count <= fitting) ends.push({ end: constantCount(count) });
  if (depth === 0 && starts[fitting] >= start.lines.length && fitting > 1) ends.push({ end: "eof" });
  const sentinel = [...starts.slice(1, MAX_BEFORE_SENTINEL), ...starts.slice(1).slice(-2)].find(
    (line) => line < start.lines.length && isSentinel(start.lines[line], line === start.lines.length - 1),
  );
  if (depth < 2 && sentinel)
    ends.push({ end: start.lines[sentinel], endsInput: depth === 0 && sentinel === start.lines.length - 1 });
  return ends.map((end) => ({ kind: "repeat", ...end, body: withFreshAlternatives(body) }));
}

/** After longer words, a last line of one letter ends the input too. */
function isSentinel(words: string[], isLast: boolean): boolean {
  const text = words.length < MAX_SCALARS_IN_LINE ? words.join(" ") : "long";
  return text === "" || SENTINEL.test(text) || (isLast && /^[EQXeqx]$/.test(text));
}

/** Reads the body as often as it fits. Returns the line of each iteration, and then the line at which it stopped. */
export function iterationStarts(shapes: Shape[], start: Place): number[] {
  const body = withFreshAlternatives(shapes);
  const place = copyOf(start);
  const starts = [place.line];
  while (!isAtEnd(place)) {
    const fits = body.every((shape) => readShape(shape, place));
    if (!fits || place.line <= starts[starts.length - 1]) break;
    starts.push(place.line);
  }
  return starts;
}

/** How many lines from here have numbers and words in the same places. */
function sameKindLines({ lines, line }: Place): number {
  const kindOf = (words: string[]): string => words.slice(0, 9).map(isNumeric).join();
  const kinds = lines.slice(line, line + MAX_CONSTANT_ITERATIONS).map(kindOf);
  return kinds.findIndex((kind) => kind !== kinds[0]);
}

/** An `either` learns its alternatives while it reads, so two candidates must not share one. */
function withFreshAlternatives(shapes: Shape[]): Shape[] {
  return shapes.map((shape) => {
    if (shape.kind === "either") return { ...shape, alternatives: new Map() };
    return shape.kind === "repeat" ? { ...shape, body: withFreshAlternatives(shape.body) } : shape;
  });
}
