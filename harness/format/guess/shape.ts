// The shape of a format is its lines, counts and loops, without bounds. This file reads inputs by a shape alone.
import { normalizeInput, wordsOf } from "../reader/cursor.ts";

/** A single word, an array with a count, a list of words up to the end of the line, or the rest of the line as text. */
export type Field = Scalar | { kind: "array"; count: Count } | { kind: "list" | "text" };

export interface Scalar {
  kind: "scalar";
  /** The index of its value in `Numbers`. */
  slot: number;
}

/** The current value of each scalar, or NaN if that is no small integer. */
export type Numbers = number[];

/** A constant, or a formula such as n-1 or n+m. */
export interface Count {
  operands: Scalar[];
  evaluate(numbers: Numbers): number;
  /** Writes it as a format does, with these names for its operands. */
  write(...names: string[]): string;
  /** How unlikely this kind of count is, in bits. It is 0 only for a plain `n`. */
  cost: number;
}

export interface LineShape {
  kind: "line";
  fields: Field[];
}

/** A line whose first word decides how many words follow. */
export interface EitherShape {
  kind: "either";
  /** The first slot that its alternatives may use. */
  slot: number;
  /** Each first word gets its alternative when it is first read. */
  alternatives: Map<string, LineShape>;
}

export interface RepeatShape {
  kind: "repeat";
  /** A repeat has a count, or ends at the end of the input, or ends at a line with exactly these words. */
  end: Count | "eof" | string[];
  /** Whether the line that ends it is the last line of the input. */
  endsInput?: boolean;
  body: Shape[];
}

export type Shape = LineShape | EitherShape | RepeatShape;

/** A place in one input. */
export interface Place {
  /** The words of each line. Blank lines at the end are left out. */
  lines: string[][];
  line: number;
  numbers: Numbers;
}

export interface Observer {
  /** The field's words are those from `from` up to `to`. */
  onField(field: Field, line: string[], from: number, to: number): void;
  onRepeatEnd?(repeat: RepeatShape, iterations: number): void;
}

export const MAX_SCALARS_IN_LINE = 11;
const MAX_ALTERNATIVES = 9;

/** A line of text may have several spaces in a row, so the start also has the lines as they are. */
export function startOf(input: string): Place & { texts: string[] } {
  const texts = normalizeInput(input).split("\n");
  const lines = texts.map(wordsOf);
  while (lines.at(-1)?.length === 0) lines.pop();
  return { lines, line: 0, numbers: [], texts };
}

export const copyOf = ({ lines, line, numbers }: Place): Place => ({ lines, line, numbers: numbers.slice() });

export const linesLeft = ({ lines, line }: Place): number => lines.length - line;

export const isAtEnd = ({ lines, line }: Place): boolean => line >= lines.length;

export function toNumber(word: string): number {
  const number = Number(word);
  return Number.isSafeInteger(number) && String(number) === word ? number : NaN;
}

export function scalars(firstSlot: number, length: number): Scalar[] {
  return Array.from({ length }, (_, index) => ({ kind: "scalar", slot: firstSlot + index }));
}

/** Moves `place` past the shape, and returns whether the input fits it. */
export function readShape(shape: Shape, place: Place, observer?: Observer): boolean {
  if (shape.kind === "repeat") return readRepeat(shape, place, observer);
  const line = shape.kind === "line" ? shape : alternativeFor(shape, place.lines[place.line] ?? []);
  return line !== undefined && readLine(line, place, observer);
}

function readLine({ fields }: LineShape, place: Place, observer?: Observer): boolean {
  const words = place.lines[place.line] ?? [];
  let position = 0;
  for (const field of fields) {
    const length = lengthOf(field, place.numbers, words.length - position);
    if (!(length >= 0 && position + length <= words.length)) return false;
    observer?.onField(field, words, position, position + length);
    if (field.kind === "scalar") place.numbers[field.slot] = toNumber(words[position]);
    position += length;
  }
  place.line++;
  return position === words.length;
}

function lengthOf(field: Field, numbers: Numbers, wordsLeft: number): number {
  if (field.kind === "scalar") return 1;
  return field.kind === "array" ? field.count.evaluate(numbers) : Math.max(1, wordsLeft);
}

function alternativeFor({ alternatives, slot }: EitherShape, [first, ...rest]: string[]): LineShape | undefined {
  const isKeyword = /^(\d|[^\d"-][^"]*|-[^\d"]*)$/.test(first ?? "");
  const hasRoom = alternatives.size < MAX_ALTERNATIVES && rest.length < MAX_SCALARS_IN_LINE;
  if (isKeyword && hasRoom && !alternatives.has(first))
    alternatives.set(first, { kind: "line", fields: scalars(slot, rest.length + 1) });
  return alternatives.get(first);
}

function readRepeat(repeat: RepeatShape, place: Place, observer?: Observer): boolean {
  const { end, body } = repeat;
  const count = countOf(repeat)?.evaluate(place.numbers);
  if (count !== undefined && !(count >= 0 && count <= linesLeft(place) + 1)) return false;
  const isAtSentinel = (): boolean => (place.lines[place.line] ?? []).join(" ") === (end as string[]).join(" ");
  const isFinished = (iterations: number): boolean => {
    if (count !== undefined) return iterations === count;
    return end === "eof" ? isAtEnd(place) : isAtSentinel();
  };

  let iterations = 0;
  for (; !isFinished(iterations); iterations++) {
    const start = place.line;
    if (start > place.lines.length) return false;
    const fits = body.every((shape) => readShape(shape, place, observer));
    if (!fits || place.line === start) return false;
  }
  observer?.onRepeatEnd?.(repeat, iterations);
  if (Array.isArray(end)) place.line++;
  return true;
}

export function countOf(part: Field | Shape): Count | undefined {
  if (part.kind === "array") return part.count;
  return part.kind === "repeat" && typeof part.end === "object" && "evaluate" in part.end ? part.end : undefined;
}

/** The counts of all arrays and repeats, at every depth. */
export function countsIn(shapes: Shape[]): Count[] {
  return shapes.flatMap((shape) => {
    if (shape.kind === "line") return shape.fields.flatMap((field) => countOf(field) ?? []);
    return shape.kind === "repeat" ? [countOf(shape) ?? [], countsIn(shape.body)].flat() : [];
  });
}

/** The body of a repeat, if it is one line. */
export function onlyLineOf({ body }: RepeatShape): LineShape | undefined {
  return body.length === 1 && body[0].kind === "line" ? body[0] : undefined;
}
