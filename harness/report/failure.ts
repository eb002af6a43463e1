import { statSync } from "node:fs";
import type { CaseResult, Contestant } from "../judge/case.ts";
import type { Diagnosis, Difference, Excerpt } from "../judge/finding.ts";
import { readNotes } from "../languages/language.ts";
import type { Dialogue } from "../run/dialogue.ts";
import { shortPath, withShortPaths } from "../system/places.ts";
import { CUT, readStart } from "../system/text.ts";
import { abridged, block, type Extent, indent } from "./blocks.ts";
import { hintsFor } from "./hints.ts";
import { visible, visibleLines } from "./terminal.ts";

/** So that one failure fits on one screen. */
const BRIEF = {
  message: { first: 4, last: 3 },
  input: { first: 10, width: 72 },
  output: { first: 1, last: 3, width: 72 },
  errors: { first: 3, last: 4, width: 150 },
  dialogue: 10,
  warnings: 3,
};
const VERBOSE: Extent = { first: 40, last: 20, width: 500 };
const READ_BYTES = 1 << 16;

/** Why a case failed, in lines that are safe to print. The cause comes first. */
export function explainFailure(result: CaseResult, contestant?: Contestant): string[] {
  const { verdict, testCase, output, dialogue } = result;
  return [
    ...showCause(result, contestant),
    ...showInput(testCase.inputFile),
    ...(dialogue ? showDialogue(dialogue, BRIEF.dialogue) : []),
    ...(output && verdict === "RE" ? block("printed before the crash", output, BRIEF.output) : []),
    ...showErrors(result),
  ];
}

export function showCause(
  { message, diagnosis, difference, illegal, clues }: CaseResult,
  contestant?: Contestant,
): string[] {
  return [
    ...(diagnosis ? showDiagnosis(diagnosis) : []),
    ...(message && !diagnosis?.cause ? abridged(message.replaceAll("\t", "    "), BRIEF.message) : []),
    ...(diagnosis?.caveat ? [`note: ${visible(diagnosis.caveat)}`] : []),
    ...(difference ? showDifference(difference) : []),
    ...hintsFor(clues).map((hint) => `hint: ${hint}`),
    ...(illegal ? [`warning: this input is illegal, so the fault may be the case's: ${visible(illegal)}`] : []),
    ...warningsOf(contestant)
      .slice(0, BRIEF.warnings)
      .map((warning) => `warning: ${visible(warning)}`),
  ];
}

/** The compiler's, where they tend to be the bug. */
export function warningsOf(contestant?: Contestant): string[] {
  const folder = contestant?.program.artifact?.folder;
  return ((folder && readNotes(folder).warnings) || []).map(withShortPaths);
}

function showDiagnosis({ cause, file, line, text }: Diagnosis): string[] {
  if (!cause) return [];
  const shortened = (words: string): string => visible(words.length > 300 ? `${words.slice(0, 300)} ${CUT}` : words);
  return file
    ? [`${visible(shortPath(file))}:${line}: ${shortened(cause)}`, `  ${shortened((text ?? "").replaceAll("\t", " "))}`]
    : [shortened(cause)];
}

function showDifference({ expected, actual }: Difference): string[] {
  const line = actual?.line ?? expected?.line;
  const elsewhere = expected && expected.line !== line ? ` (line ${expected.line} of the answer)` : "";
  return [
    `first difference, line ${line}${elsewhere}`,
    `  expected  ${showExcerpt(expected)}`,
    `  actual    ${showExcerpt(actual)}`,
  ];
}

function showExcerpt(excerpt?: Excerpt): string {
  if (!excerpt) return "(end of output)";
  return `${excerpt.cutBefore ? `${CUT} ` : ""}"${visible(excerpt.text)}"${excerpt.cutAfter ? ` ${CUT}` : ""}`;
}

function showInput(file: string): string[] {
  const { size } = statSync(file);
  const start = readStart(file, 1000);
  const lines = start.trimEnd().split("\n");
  const isShort = lines.length <= BRIEF.input.first + 1 && lines.every((line) => line.length <= BRIEF.input.width);
  const shown = isShort ? block("input", start, BRIEF.input) : [`input: ${visible(shortPath(file))} (${size} bytes)`];
  if (/^\ufeff|\0|\r/.test(start))
    shown.push("note: this input has a byte-order mark or CR line ends; a judge's rarely does");
  return shown;
}

export function showErrors({ errors }: CaseResult, extent: Extent = BRIEF.errors): string[] {
  // Node's own frames and its version are never the cause.
  const text = withShortPaths(errors)
    .replace(/^(\s+at .*\bnode:.*|Node\.js v[\d.]+)\r?$/gm, "")
    .replace(/\n\s*\n/g, "\n")
    .trimEnd();
  return text === "" ? [] : block("standard error", text.replaceAll("\t", "    "), extent);
}

export function showDialogue({ end, isCut }: Dialogue, mostLines: number): string[] {
  const lines = end.flatMap(({ speaker, text }) =>
    visibleLines(text.replace(/\r?\n$/, "")).map(
      (line) => `${`${speaker}:`.padEnd(12)}${line.length > 60 ? `${line.slice(0, 60)} ${CUT}` : line}`,
    ),
  );
  const cut = isCut || lines.length > mostLines ? [CUT] : [];
  return ["dialogue", ...indent(lines.length === 0 ? ["(nothing was said)"] : [...cut, ...lines.slice(-mostLines)])];
}

/** For --verbose. */
export function showStreams(result: CaseResult): string[] {
  const { testCase, dialogue, output = "" } = result;
  return [
    ...block("input", readStart(testCase.inputFile, READ_BYTES), { ...VERBOSE, last: 0 }),
    ...(dialogue ? showDialogue(dialogue, VERBOSE.first) : block("output", output, { ...VERBOSE, last: 0 })),
    ...showErrors(result, VERBOSE),
  ];
}
