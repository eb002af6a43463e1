import { UsageError } from "../errors.ts";

export interface TokenRules {
  caseSensitive?: boolean;
  spaceSensitive?: boolean;
  absolute?: number;
  relative?: number;
}

/** Byte offsets into the answer and the output. */
export type Mismatch = [answer: number, output: number];

/** Decimal and scientific numbers only: hex, `inf` and `nan` stay strings. */
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The flags of the ICPC default validator. `file` is where they stand, for errors. */
export function parseTokenRules(flags: string[], file: string): TokenRules {
  const rules: TokenRules = {};
  for (let index = 0; index < flags.length; index++) {
    const flag = flags[index];
    const tolerance = flag.match(/^float_(absolute_|relative_)?tolerance$/);
    if (flag === "case_sensitive") rules.caseSensitive = true;
    else if (flag === "space_change_sensitive") rules.spaceSensitive = true;
    else if (!tolerance) throw new UsageError(`${file}: unknown validator flag "${flag}"`);
    else {
      const value = toNumber(flags[++index] ?? "");
      if (!(value >= 0))
        throw new UsageError(`${file}: expected a number after ${flag}, found "${flags[index] ?? ""}"`);
      if (tolerance[1] !== "relative_") rules.absolute = value;
      if (tolerance[1] !== "absolute_") rules.relative = value;
    }
  }
  return rules;
}

export function isSpace(byte: number): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
}

export function mismatchByTokens(answer: Buffer, output: Buffer, rules: TokenRules): Mismatch | undefined {
  let inAnswer = 0;
  let inOutput = 0;
  for (;;) {
    while (isSpace(answer[inAnswer]) && answer[inAnswer] === output[inOutput]) {
      inAnswer++;
      inOutput++;
    }
    if (rules.spaceSensitive && (isSpace(answer[inAnswer]) || isSpace(output[inOutput]))) return [inAnswer, inOutput];
    while (isSpace(answer[inAnswer])) inAnswer++;
    while (isSpace(output[inOutput])) inOutput++;
    if (inAnswer === answer.length && inOutput === output.length) return undefined;

    const expected = tokenAt(answer, inAnswer);
    const actual = tokenAt(output, inOutput);
    if (!matches(expected, actual, rules)) return [inAnswer, inOutput];
    inAnswer += expected.length;
    inOutput += actual.length;
  }
}

function tokenAt(bytes: Buffer, start: number): string {
  let end = start;
  while (end < bytes.length && !isSpace(bytes[end])) end++;
  return bytes.toString("latin1", start, end);
}

function matches(
  expected: string,
  actual: string,
  { caseSensitive, absolute = -1, relative = -1 }: TokenRules,
): boolean {
  if (expected === actual) return true;
  const wanted = absolute >= 0 || relative >= 0 ? toNumber(expected) : Number.NaN;
  if (Number.isNaN(wanted)) return !caseSensitive && toLower(expected) === toLower(actual);
  const error = Math.abs(toNumber(actual) - wanted);
  return error <= absolute || (relative >= 0 && error <= relative * Math.abs(wanted));
}

/** NaN unless the token is a number that a double can hold. */
function toNumber(token: string): number {
  return NUMBER.test(token) && Number.isFinite(Number(token)) ? Number(token) : Number.NaN;
}

/** A to Z only: the other bytes are parts of characters. */
function toLower(token: string): string {
  return token.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
