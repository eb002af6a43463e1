import { type Comparison, hasTolerance, type TokenRules } from "../problem/comparison.ts";
import { isWindows } from "../system/files.ts";
import { decodeText, markedEncoding } from "../system/text.ts";
import type { Excerpt, Finding } from "./finding.ts";
import { isSpace, type Mismatch, mismatchByTokens } from "./tokens.ts";

const LINE_FEED = 0x0a;
const BYTES_BEFORE = 40;
const BYTES_SHOWN = 100;

const edited = (bytes: Buffer, pattern: RegExp, by: string): Buffer =>
  Buffer.from(bytes.toString("latin1").replace(pattern, by), "latin1");

/** With `hasTextMode`, as on Windows, a program's "\n" is written as CRLF. */
export function compare(
  how: Comparison,
  savedAnswer: Buffer,
  written: Buffer,
  rules: TokenRules = {},
  hasTextMode = isWindows,
): Finding {
  if (savedAnswer.equals(written)) return { verdict: "AC" };
  // A byte-order mark and the kind of line end tell how an editor or PowerShell saved the answer, and are no part of it.
  const decoded = markedEncoding(savedAnswer) ? Buffer.from(decodeText(savedAnswer)) : savedAnswer;
  const [answer, output] = [decoded, written].map((bytes) => (hasTextMode ? edited(bytes, /\r\n/g, "\n") : bytes));
  const finding = compareAsGiven(how, answer, output, rules);
  if (finding.verdict === "AC" || !answer.includes("\r")) return finding;
  const spacesCount = how === "exact" || rules.spaceSensitive;
  return spacesCount && answer.includes("\n")
    ? finding
    : compareAsGiven(how, edited(answer, /\r(?!\r*\n)/g, "\n"), output, rules);
}

function compareAsGiven(how: Comparison, answer: Buffer, output: Buffer, rules: TokenRules): Finding {
  const found = (verdict: "WA" | "PE", mismatch?: Mismatch): Finding => {
    if (!mismatch) return { verdict: "AC" };
    const [expected, actual] = [answer, output].map((bytes, side) => excerpt(bytes, mismatch[side], how !== "lines"));
    return { verdict, difference: { expected, actual } };
  };
  if (how === "tokens") return found("WA", mismatchByTokens(answer, output, rules));
  const strict = { ...rules, caseSensitive: true };
  if (how === "exact" || rules.spaceSensitive)
    return found(
      "WA",
      hasTolerance(rules)
        ? mismatchByTokens(answer, output, { ...strict, spaceSensitive: true })
        : mismatchByBytes(answer, output),
    );

  const inLines = mismatchByLines(answer, output);
  const inTokens = inLines && mismatchByTokens(answer, output, strict);
  if (!inLines || !hasTolerance(rules)) return found(inTokens ? "WA" : "PE", inLines);
  if (inTokens) return found("WA", inTokens);
  // The tokens are near enough, so only their spacing is left to compare. Each becomes one letter.
  const shapes = [answer, output].map((bytes) => edited(bytes, /[^ \t-\r]+/g, "x"));
  const inShapes = mismatchByLines(shapes[0], shapes[1]);
  const lineStart = (side: number): number =>
    startOfLine([answer, output][side], excerpt(shapes[side], inShapes?.[side] ?? 0, false)?.line);
  return found("PE", inShapes && [lineStart(0), lineStart(1)]);
}

/** Past the end, if there is no such line. */
function startOfLine(bytes: Buffer, line = Number.POSITIVE_INFINITY): number {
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

/** The line that holds the byte at `at`. Its line break is kept if it may be the very difference. */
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
