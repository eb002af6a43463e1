// Describes one failing case. The functions return lines that are safe to print.
import { statSync } from "node:fs";
import { hintTexts } from "../judge/hint-texts.ts";
import type { CaseResult, Diagnosis, Difference, Excerpt } from "../judge/result.ts";
import type { Solution } from "../judge/solution.ts";
import type { Message, Transcript } from "../run/transcript.ts";
import type { Context } from "../system/context.ts";
import { escapeLines, escapeText } from "../system/terminal.ts";
import { CUT, describeOddEncoding, readStart } from "../system/text.ts";
import { type BlockSize, block, DATA_WIDTH, fits, indent, shorten, shortenLine } from "./blocks.ts";
import { displayWidth } from "./width.ts";

/** With these sizes, one failure fits on one screen. */
const BRIEF = {
  message: { first: 4, last: 3 },
  input: { first: 10, width: DATA_WIDTH },
  output: { first: 1, last: 3, width: DATA_WIDTH },
  stderr: { first: 3, last: 4, width: 150 },
  transcriptLines: 10,
  warnings: 3,
};
const EXCERPT_WIDTH = 50;
const VERBOSE: BlockSize = { first: 40, last: 20, width: 500 };
const VERBOSE_INPUT_BYTES = 1 << 16;

export function showFailure(context: Context, result: CaseResult, solution?: Solution, showsWarnings = true): string[] {
  const { verdict, testCase, output, transcript } = result;
  const lines = showCause(context, result, solution, showsWarnings);
  lines.push(...showInput(context, testCase.inputFile));
  if (transcript) lines.push(...showTranscript(transcript));
  if (output && verdict === "RE") {
    const title = result.hasCrashed ? "printed before the crash" : "output";
    lines.push(...block(title, output, BRIEF.output));
  }
  lines.push(...showStderr(context, result));
  return lines;
}

export function showCause(context: Context, result: CaseResult, solution?: Solution, showsWarnings = true): string[] {
  const { message, diagnosis, difference, validationError, hints } = result;
  const warnings = showsWarnings ? compilerWarnings(context, solution, result).slice(0, BRIEF.warnings) : [];
  if (validationError) warnings.unshift(`this input is illegal, so the case may be wrong: ${validationError}`);
  const lines = diagnosis ? showDiagnosis(context, diagnosis) : [];
  const needsMessage = !diagnosis?.cause || result.verdict === "WA";
  if (message && needsMessage) lines.push(...shorten(message.replaceAll("\t", "    "), BRIEF.message));
  if (diagnosis?.caveat) lines.push(`note: ${escapeText(diagnosis.caveat)}`);
  if (difference) lines.push(...showDifference(difference));
  for (const hint of hintTexts(context, hints, solution?.program)) lines.push(`hint: ${hint}`);
  for (const warning of warnings) lines.push(`warning: ${escapeText(warning)}`);
  return lines;
}

export function compilerWarnings(context: Context, solution?: Solution, failure?: CaseResult): string[] {
  if (!solution) return [];
  const { warnings = [] } = solution.program.info;
  return [...warnings, ...(failure?.typeErrors ?? [])].map(context.shortenPaths);
}

function showDiagnosis(context: Context, { cause, file, line, text = "" }: Diagnosis): string[] {
  if (!cause) return [];
  if (!file) return [shortenLine(cause, 300)];
  const place = `${escapeText(context.shortPath(file))}:${line}`;
  return [`${place}: ${shortenLine(cause, 300)}`, `  ${shortenLine(text.replaceAll("\t", " "), 300)}`];
}

function showDifference({ expected, actual }: Difference): string[] {
  const line = actual?.line ?? expected?.line;
  const expectedCharacters = [...(expected?.text ?? "")];
  const actualCharacters = [...(actual?.text ?? "")];
  const sameLength = firstDifferentIndex(expectedCharacters, actualCharacters);
  const inAnswer = expected && expected.line !== line ? ` (line ${expected.line} of the answer)` : "";
  return [
    `first difference, line ${line}${inAnswer}`,
    `  expected  ${showExcerpt(expected, sameLength)}`,
    `  actual    ${showExcerpt(actual, sameLength)}`,
  ];
}

/** Returns -1 if the two are equal. */
function firstDifferentIndex(one: string[], other: string[]): number {
  const longerLength = Math.max(one.length, other.length);
  for (let index = 0; index < longerLength; index++) {
    if (one[index] !== other[index]) return index;
  }
  return -1;
}

/** Shows as much of the excerpt as fits on a line. Its first `sameLength` characters are those of the other side too. */
function showExcerpt(excerpt: Excerpt | undefined, sameLength: number): string {
  if (!excerpt) return "(end of output)";
  const characters = [...excerpt.text];
  const widthOf = (from: number, to: number): number => displayWidth(escapeText(characters.slice(from, to).join("")));
  let from = 0;
  let to = characters.length;
  const isTooWide = (): boolean => widthOf(from, to) > EXCERPT_WIDTH;
  while (isTooWide() && widthOf(from, sameLength) > EXCERPT_WIDTH / 3) from++;
  while (isTooWide()) to--;
  const before = excerpt.cutBefore || from > 0 ? `${CUT} ` : "";
  const after = excerpt.cutAfter || to < characters.length ? ` ${CUT}` : "";
  return `${before}"${escapeText(characters.slice(from, to).join(""))}"${after}`;
}

function showInput(context: Context, file: string): string[] {
  const start = readStart(file, 1000);
  const lines = fits(start.trimEnd(), BRIEF.input)
    ? block("input", start, BRIEF.input)
    : [`input: ${escapeText(context.shortPath(file))} (${statSync(file).size} bytes)`];
  let oddity = describeOddEncoding(file);
  if (start.includes("\r")) oddity ??= "has CR line ends, unlike a judge's: save it with LF";
  if (oddity) lines.push(`note: this input ${oddity}`);
  return lines;
}

export function showStderr(context: Context, { run }: CaseResult, size: BlockSize = BRIEF.stderr): string[] {
  // Node's own stack frames and its version number never show the cause.
  const text = context
    .shortenPaths(run.stderr)
    .replace(/^(\s+at .*\bnode:.*|Node\.js v[\d.]+)\r?$/gm, "")
    .replace(/\n\s*\n/g, "\n")
    .trimEnd();
  return text === "" ? [] : block("standard error", text.replaceAll("\t", "    "), size);
}

/** A failure is explained by the end of its dialogue. */
export function showTranscript({ messages, isCut }: Transcript): string[] {
  const lines = linesOfDialogue(messages);
  const cut = isCut || lines.length > BRIEF.transcriptLines ? [CUT] : [];
  return showDialogue([...cut, ...lines.slice(-BRIEF.transcriptLines)]);
}

function showWholeTranscript({ opening, hasGap, messages }: Transcript): string[] {
  const start = linesOfDialogue(opening);
  const end = linesOfDialogue(messages);
  if (hasGap) return showDialogue([...start.slice(0, VERBOSE.first), CUT, ...end.slice(-VERBOSE.first)]);
  const lines = [...start, ...end];
  const hidden = lines.length - 2 * VERBOSE.first;
  return showDialogue(hidden > 0 ? lines.toSpliced(VERBOSE.first, hidden, CUT) : lines);
}

function linesOfDialogue(messages: Message[]): string[] {
  return messages.flatMap(({ speaker, text }) =>
    escapeLines(text.replace(/\r?\n$/, "")).map((line) => `${speaker}:`.padEnd(12) + shortenLine(line, 54)),
  );
}

function showDialogue(lines: string[]): string[] {
  return ["dialogue", ...indent(lines.length === 0 ? ["(nothing was said)"] : lines)];
}

/** `--verbose` shows these for every case. */
export function showStreams(context: Context, result: CaseResult): string[] {
  const { testCase, transcript, output = "" } = result;
  const onlyStart = { ...VERBOSE, last: 0 };
  const inputLines = block("input", readStart(testCase.inputFile, VERBOSE_INPUT_BYTES), onlyStart);
  const outputLines = transcript ? showWholeTranscript(transcript) : block("output", output, onlyStart);
  return [...inputLines, ...outputLines, ...showStderr(context, result, VERBOSE)];
}
