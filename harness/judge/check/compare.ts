import { type Comparison, hasTolerance, type TokenRules } from "../../problem/settings/comparison.ts";
import { isWindows } from "../../system/files.ts";
import { decodeText, encodingByMark } from "../../system/text.ts";
import type { CheckResult, Excerpt } from "../result.ts";
import { isSpace, type Mismatch, mismatchByTokens } from "./tokens.ts";

const LINE_FEED = 0x0a;
const BYTES_BEFORE = 40;
const BYTES_SHOWN = 100;

const replaceBytes = (bytes: Buffer, pattern: RegExp, by: string): Buffer =>
  Buffer.from(bytes.toString("latin1").replace(pattern, by), "latin1");

/** `hasTextMode` means that the system writes a program's "\n" as CRLF, as Windows does. */
export function compare(
  how: Comparison,
  savedAnswer: Buffer,
  written: Buffer,
  rules: TokenRules = {},
  hasTextMode = isWindows,
): CheckResult {
  if (savedAnswer.equals(written)) return { verdict: "AC" };
  // A byte-order mark and CR line ends come from the editor that saved the answer, so they are not a part of it.
  const decoded = encodingByMark(savedAnswer) ? Buffer.from(decodeText(savedAnswer)) : savedAnswer;
  const answer = hasTextMode ? replaceBytes(decoded, /\r\n/g, "\n") : decoded;
  const output = hasTextMode ? replaceBytes(written, /\r\n/g, "\n") : written;
  if (how === "whole lines") return compareBytes("exact", withLineFeeds(answer), withLineFeeds(output), rules);
  const result = compareBytes(how, answer, output, rules);
  if (result.verdict === "AC" || !answer.includes("\r")) return result;
  const spacesCount = how === "exact" || rules.spaceSensitive;
  if (spacesCount && answer.includes("\n")) return result;
  return compareBytes(how, replaceBytes(answer, /\r(?!\r*\n)/g, "\n"), output, rules);
}

/** Ends every line, also the last one, with a line feed that has no CR before it. */
function withLineFeeds(bytes: Buffer): Buffer {
  const isComplete = bytes.length === 0 || bytes.at(-1) === LINE_FEED;
  const complete = isComplete ? bytes : Buffer.concat([bytes, Buffer.of(LINE_FEED)]);
  return replaceBytes(complete, /(?<!\r)\r+\n/g, "\n");
}

function compareBytes(how: Comparison, answer: Buffer, output: Buffer, rules: TokenRules): CheckResult {
  const resultOf = (verdict: "WA" | "PE", mismatch?: Mismatch): CheckResult => {
    if (!mismatch) return { verdict: "AC" };
    const [inAnswer, inOutput] = mismatch;
    const breaksCount = how !== "lines";
    const expected = excerpt(answer, inAnswer, breaksCount);
    const actual = excerpt(output, inOutput, breaksCount);
    return { verdict, difference: { expected, actual } };
  };
  if (how === "tokens") return resultOf("WA", mismatchByTokens(answer, output, rules));
  const strict = { ...rules, caseSensitive: true };
  if (how === "exact" || rules.spaceSensitive) {
    if (!hasTolerance(rules)) return resultOf("WA", mismatchByBytes(answer, output));
    return resultOf("WA", mismatchByTokens(answer, output, { ...strict, spaceSensitive: true }));
  }

  const inLines = mismatchByLines(answer, output);
  if (!inLines) return { verdict: "AC" };
  const inTokens = mismatchByTokens(answer, output, strict);
  if (!hasTolerance(rules)) return resultOf(inTokens ? "WA" : "PE", inLines);
  return inTokens ? resultOf("WA", inTokens) : resultOf("PE", mismatchBySpacing(answer, output));
}

/** Compares by lines after replacing each token with one letter. The offsets are those of the start of the line. */
function mismatchBySpacing(answer: Buffer, output: Buffer): Mismatch | undefined {
  const shapeOf = (bytes: Buffer): Buffer => replaceBytes(bytes, /[^ \t-\r]+/g, "x");
  const answerShape = shapeOf(answer);
  const outputShape = shapeOf(output);
  const mismatch = mismatchByLines(answerShape, outputShape);
  if (!mismatch) return undefined;
  const [inAnswer, inOutput] = mismatch;
  const answerLine = excerpt(answerShape, inAnswer, false)?.line;
  const outputLine = excerpt(outputShape, inOutput, false)?.line;
  return [startOfLine(answer, answerLine), startOfLine(output, outputLine)];
}

/** Returns an offset past the end if there is no such line. */
function startOfLine(bytes: Buffer, line = Infinity): number {
  let start = 0;
  for (let passed = 1; passed < line && start <= bytes.length; passed++) start = endOfLine(bytes, start) + 1;
  return start;
}

function mismatchByBytes(answer: Buffer, output: Buffer): Mismatch | undefined {
  let at = 0;
  while (at < answer.length && answer[at] === output[at]) at++;
  return at === answer.length && at === output.length ? undefined : [at, at];
}

/** Blanks at the ends of lines, and blank lines at the end, do not count. */
function mismatchByLines(answer: Buffer, output: Buffer): Mismatch | undefined {
  let inAnswer = 0;
  let inOutput = 0;
  while (inAnswer < answer.length || inOutput < output.length) {
    const answerEnd = endOfLine(answer, inAnswer);
    const outputEnd = endOfLine(output, inOutput);
    let same = 0;
    while (inAnswer + same < answerEnd && answer[inAnswer + same] === output[inOutput + same]) same++;
    if (!isBlank(answer, inAnswer + same, answerEnd) || !isBlank(output, inOutput + same, outputEnd)) {
      return [inAnswer + same, inOutput + same];
    }
    inAnswer = answerEnd + 1;
    inOutput = outputEnd + 1;
  }
  return undefined;
}

function endOfLine(bytes: Buffer, from: number): number {
  let end = from;
  while (end < bytes.length && bytes[end] !== LINE_FEED) end++;
  return end;
}

function isBlank(bytes: Buffer, from: number, to: number): boolean {
  let at = from;
  while (at < to && isSpace(bytes[at])) at++;
  return at === to;
}

/** Returns the line that holds the byte at `at`. With `breaksCount` its line break is kept, since it may be the difference. */
function excerpt(bytes: Buffer, at: number, breaksCount: boolean): Excerpt | undefined {
  let line = 1;
  let start = 0;
  for (let index = 0; index < at; index++) {
    if (bytes[index] !== LINE_FEED) continue;
    line++;
    start = index + 1;
  }
  if (at > bytes.length || start === bytes.length) return undefined;
  const end = endOfLine(bytes, at) + (breaksCount && bytes[at] === LINE_FEED ? 1 : 0);
  const continuesCharacter = (index: number): boolean => (bytes[index] & 0xc0) === 0x80;
  let from = end - start > BYTES_SHOWN ? Math.max(start, at - BYTES_BEFORE) : start;
  let to = Math.min(end, from + BYTES_SHOWN);
  for (let step = 0; step < 3; step++) {
    if (from > start && continuesCharacter(from)) from--;
    if (to < end && continuesCharacter(to)) to++;
  }
  return { line, text: bytes.toString("utf8", from, to), cutBefore: from > start, cutAfter: to < end };
}
