import { statSync } from "node:fs";
import type { CaseResult } from "../judge/case.ts";
import type { Difference, Excerpt } from "../judge/finding.ts";
import { readStart } from "../system/files.ts";
import { shortPath } from "../system/places.ts";
import { visible, visibleLines } from "./terminal.ts";

const SHORT_INPUT = { bytes: 600, lines: 25 };
const ERROR_LINES = 12;
const WIDEST_LINE = 200;

/** Why a case failed, in lines that are safe to print. */
export function explainFailure({ message, difference, errorTail, testCase }: CaseResult): string[] {
  return [
    ...(message ? visibleLines(message) : []),
    ...(difference ? showDifference(difference) : []),
    ...showInput(testCase.inputFile),
    ...showErrors(errorTail),
  ];
}

export function showDifference({ expected, actual }: Difference): string[] {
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
  return `${excerpt.cutBefore ? "[cut] " : ""}"${visible(excerpt.text)}"${excerpt.cutAfter ? " [cut]" : ""}`;
}

function showInput(file: string): string[] {
  const { size } = statSync(file);
  const start = readStart(file, SHORT_INPUT.bytes);
  const isShort = size <= SHORT_INPUT.bytes && start.split("\n").length <= SHORT_INPUT.lines;
  const lines = isShort ? block("input", start) : [`input: ${visible(shortPath(file))} (${size} bytes)`];
  if (/^\ufeff|\0|\r/.test(start))
    lines.push("note: this input has a byte-order mark or CR line ends; a judge's rarely does");
  return lines;
}

export function showErrors(tail: string): string[] {
  if (tail.trim() === "") return [];
  const lines = visibleLines(tail.trimEnd());
  const shown = lines
    .slice(-ERROR_LINES)
    .map((line) => (line.length > WIDEST_LINE ? `[cut] ${line.slice(-WIDEST_LINE)}` : line));
  return ["standard error", ...indent(lines.length > ERROR_LINES ? ["[cut]", ...shown] : shown)];
}

/** A title with a text under it. */
export function block(title: string, text: string, mostLines = Number.POSITIVE_INFINITY): string[] {
  if (text === "") return [title, "  (empty)"];
  const lines = text.replace(/\n$/, "").split("\n");
  const shown = lines
    .slice(0, mostLines)
    .map((line) => visible(line.slice(0, 1000)) + (line.length > 1000 ? " [cut]" : ""));
  return [
    title,
    ...indent(lines.length > mostLines ? [...shown, `[cut: ${lines.length - mostLines} more lines]`] : shown),
  ];
}

export function indent(lines: string[]): string[] {
  return lines.map((line) => (line === "" ? line : `  ${line}`));
}
