import { type TokenRules, toNumber } from "../../problem/settings/comparison.ts";

/** The byte offsets of the first difference, in the answer and in the output. */
export type Mismatch = [answer: number, output: number];

export function isSpace(byte: number): boolean {
  return byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
}

export function mismatchByTokens(answer: Buffer, output: Buffer, rules: TokenRules): Mismatch | undefined {
  let inAnswer = 0;
  let inOutput = 0;
  for (;;) {
    const skipped = equalTokensLength(answer, inAnswer, output, inOutput);
    inAnswer += skipped;
    inOutput += skipped;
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

/** Returns the length of the run of equal bytes, up to its last space. This spares making a string of each token. */
function equalTokensLength(answer: Buffer, inAnswer: number, output: Buffer, inOutput: number): number {
  const most = Math.min(answer.length - inAnswer, output.length - inOutput);
  let length = 0;
  while (length < most && answer[inAnswer + length] === output[inOutput + length]) length++;
  while (length > 0 && !isSpace(answer[inAnswer + length - 1])) length--;
  return length;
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
  const wanted = absolute >= 0 || relative >= 0 ? toNumber(expected) : NaN;
  if (Number.isNaN(wanted)) return !caseSensitive && toLower(expected) === toLower(actual);
  const error = Math.abs(toNumber(actual) - wanted);
  return error <= absolute || (relative >= 0 && error <= relative * Math.abs(wanted));
}

/** Only A to Z are changed, because the other bytes may be parts of UTF-8 characters. */
function toLower(token: string): string {
  return token.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
