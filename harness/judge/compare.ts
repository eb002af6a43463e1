import type { Comparison, TokenRules } from "../problem/comparison.ts";
import { decodeText, markedEncoding } from "../system/files.ts";
import type { Excerpt, Finding } from "./finding.ts";
import { isSpace, type Mismatch, mismatchByTokens } from "./tokens.ts";

const LINE_FEED = 0x0a;
const BYTES_BEFORE = 40;
const BYTES_SHOWN = 100;

export function compare(how: Comparison, savedAnswer: Buffer, output: Buffer, rules: TokenRules = {}): Finding {
  if (savedAnswer.equals(output)) return { verdict: "AC" };
  // A byte-order mark tells how an editor or PowerShell saved the answer, and is no part of it.
  const answer = markedEncoding(savedAnswer) ? Buffer.from(decodeText(savedAnswer)) : savedAnswer;
  const mismatch = { lines: mismatchByLines, exact: mismatchByBytes, tokens: mismatchByTokens }[how](
    answer,
    output,
    rules,
  );
  if (!mismatch) return { verdict: "AC" };

  const inTokens = how === "lines" ? mismatchByTokens(answer, output, { caseSensitive: true }) : mismatch;
  const [expected, actual] = [answer, output].map((bytes, side) => excerpt(bytes, mismatch[side], how !== "lines"));
  return { verdict: inTokens ? "WA" : "PE", difference: { expected, actual } };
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
