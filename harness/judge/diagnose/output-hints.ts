// Finds the evidence for the hints about a wrong output.
import { isUtf8 } from "node:buffer";
import { type Comparison, hasTolerance, type TokenRules, toNumber } from "../../problem/settings/comparison.ts";
import { decodeText } from "../../system/text.ts";
import { mismatchByTokens } from "../check/tokens.ts";
import type { Hint } from "../hint-texts.ts";

const areIntegers = (...tokens: string[]): boolean => tokens.every((token) => /^-?\d{1,30}$/.test(token));

type NearMiss = [Hint, (expected: string, actual: string) => boolean];

/** The ways in which a wrong token can be almost right. */
const NEAR_MISSES: NearMiss[] = [
  ["letterCase", (expected, actual) => expected.toLowerCase() === actual.toLowerCase()],
  ["precision", differsInPrecision],
  ...(["overflow", "wideOverflow", "unsigned"] as const).map(
    (hint): NearMiss => [hint, (expected, actual) => kindOfOverflow(expected, actual) === hint],
  ),
  ["bigint", (expected, actual) => areIntegers(expected) && actual === `${expected}n`],
];

function differsInPrecision(expected: string, actual: string): boolean {
  if (areIntegers(expected, actual)) return false;
  const wanted = toNumber(expected);
  const relativeTolerance = expected.includes(".") ? 1e-9 * Math.abs(wanted) : 0;
  const error = Math.abs(wanted - toNumber(actual));
  return error <= Math.max(1e-4, relativeTolerance);
}

/** Returns undefined unless they are different integers with the same lowest 32 bits. */
function kindOfOverflow(expected: string, actual: string): Hint | undefined {
  if (!areIntegers(expected, actual)) return undefined;
  const wanted = BigInt(expected);
  const found = BigInt(actual);
  if (wanted === found || BigInt.asUintN(32, wanted - found) !== 0n) return undefined;
  const isUnsignedForm = (bits: number): boolean =>
    BigInt.asIntN(bits, wanted) === wanted && BigInt.asUintN(bits, wanted) === found;
  if (isUnsignedForm(32) || isUnsignedForm(64)) return "unsigned";
  return BigInt.asUintN(64, wanted - found) === 0n ? "wideOverflow" : "overflow";
}

/** Only this many bytes of each output are split into tokens, so that a hint costs little. */
const MAX_BYTES = 1 << 18;

/** A long output is looked at only from its first wrong token on, and only for a while. */
export function wrongOutputHints(
  answer: Buffer,
  output: Buffer,
  comparison: Comparison,
  rules: TokenRules = {},
): Hint[] {
  if (Math.max(answer.length, output.length) <= MAX_BYTES) {
    const hints = outputHints(answer, output, comparison, rules);
    return hints.length === 0 && mayBothBeRight(answer, output) ? ["severalAnswers"] : hints;
  }
  const [inAnswer, inOutput] = mismatchByTokens(answer, output, {
    ...rules,
    caseSensitive: comparison !== "tokens",
  }) ?? [0, 0];
  return outputHints(firstTokens(answer.subarray(inAnswer)), firstTokens(output.subarray(inOutput)), comparison, rules);
}

/** Both sides get the same number of tokens, unless one of them ends. */
function firstTokens(bytes: Buffer): Buffer {
  const [start] = bytes.toString("latin1", 0, MAX_BYTES).match(/^(?:[ \t-\r]*[^ \t-\r]+){0,1000}/) ?? [""];
  return bytes.subarray(0, start.length);
}

/** A hint about a wrong output is given only if it explains every wrong token. */
export function outputHints(answer: Buffer, output: Buffer, comparison: Comparison, rules: TokenRules = {}): Hint[] {
  const expected = tokensOf(decodeText(answer));
  if (!isUtf8(output)) {
    const isSameIn = (page: string): boolean =>
      tokensOf(new TextDecoder(page).decode(output)).join() === expected.join();
    return ["gbk", "big5"].some(isSameIn) ? ["codePage"] : [];
  }
  const actual = tokensOf(String(output));
  if (expected.length !== actual.length) return [];
  const wrong = [...expected.keys()].filter((index) => expected[index] !== actual[index]);
  if (wrong.length === 0) return [];
  const matching = NEAR_MISSES.filter(([, isNear]) => wrong.every((index) => isNear(expected[index], actual[index])));
  // A hint must not advise a flag that is in use already.
  return matching
    .map(([hint]): Hint => (hint === "precision" && hasTolerance(rules) ? "beyondTolerance" : hint))
    .filter((hint) => hint !== "letterCase" || comparison !== "tokens");
}

/** These words mean that there is no answer. If only one side says so, the two cannot both be right. */
const DECISION = /^(yes|no|-1|(im)?possible|true|false|tak|nie)$/i;

/** Whether the two outputs could be different right answers. They must have the same shape, and agree on every decision. */
export function mayBothBeRight(answer: Buffer, output: Buffer): boolean {
  const tokensByLine = (bytes: Buffer): string[][] => decodeText(bytes).trim().split(/\n/).map(tokensOf);
  const expected = tokensByLine(answer);
  const actual = tokensByLine(output);
  const expectedTokens = expected.flat();
  const actualTokens = actual.flat();
  const decisionsOf = (tokens: string[]): string => tokens.filter((token) => DECISION.test(token)).join();
  if (actualTokens.length === 0 || decisionsOf(expectedTokens) !== decisionsOf(actualTokens)) return false;
  if (expectedTokens.length !== actualTokens.length) return [expected, actual].every(startsWithCount);
  if (expectedTokens.toSorted().join() === actualTokens.toSorted().join()) return true;
  // A wrong number alone on its line is usually just wrong. A list or a string is more likely to be a construction.
  return expected.every((line, index) => {
    const other = actual[index] ?? [];
    const isString = line.length === 1 && line[0].length === other[0]?.length && /[^\d.-]|^[01]{4,}$/.test(line[0]);
    const isList = line.length > 1 && line.length === other.length;
    return line.join() === other.join() || isString || isList;
  });
}

/** Whether an output has a line that counts the lines after it, or the items of the next line. */
function startsWithCount(lines: string[][]): boolean {
  const [firstLine = [], ...rest] = lines.filter((line) => !DECISION.test(line.join()));
  if (firstLine.length !== 1) return false;
  const count = Number(firstLine[0]);
  return count === rest.length || count === rest[0]?.length;
}

function tokensOf(text: string): string[] {
  return text.match(/[^ \t-\r]+/g) ?? [];
}
