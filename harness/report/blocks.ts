// Turns the user's text into lines that are short and safe to print.
import { escapeText } from "../system/terminal.ts";
import { CUT } from "../system/text.ts";
import { displayWidth } from "./width.ts";

/** How much of a text is shown: this many lines from its start and from its end, each at most `width` columns wide. */
export interface BlockSize {
  first: number;
  last?: number;
  width?: number;
}

/** Data is cut and not wrapped, because a line break would change its meaning. This width leaves room for the margin. */
export const DATA_WIDTH = 66;
const DEFAULT_WIDTH = 200;

/** A title, with the indented text below it. */
export function block(title: string, text: string, size: BlockSize): string[] {
  return [title, ...indent(text === "" ? ["(empty)"] : shorten(text, size))];
}

export function shorten(text: string, { first, last = 0, width = DEFAULT_WIDTH }: BlockSize): string[] {
  const lines = linesOf(text);
  const show = (line: string): string => shortenLine(line, width);
  const hidden = lines.length - first - last;
  if (hidden <= 1) return lines.map(show);
  // If the text was already cut when it was read, we do not know how many lines it had.
  const mark = text.includes(CUT) ? CUT : `[cut: ${hidden} more lines]`;
  return [...lines.slice(0, first).map(show), mark, ...lines.slice(lines.length - last).map(show)];
}

export function shortenLine(line: string, width: number): string {
  let shown = line.slice(0, width);
  while (displayWidth(escapeText(shown)) > width) shown = shown.slice(0, -1);
  if (shown === line) return escapeText(line);
  // A cut in the middle of a number would show a value that is not there.
  const endsAtSpace = line[shown.length] === " ";
  const wholeWords = endsAtSpace ? shown : shown.replace(/ \S{1,20}$/, "");
  return `${escapeText(wholeWords)} ${CUT}`;
}

/** Whether `shorten` would show the whole text. */
export function fits(text: string, { first, last = 0, width = DEFAULT_WIDTH }: BlockSize): boolean {
  const lines = linesOf(text);
  return lines.length <= first + last + 1 && lines.every((line) => line.length <= width);
}

export function indent(lines: string[], levels = 1): string[] {
  return lines.map((line) => (line === "" ? line : "  ".repeat(levels) + line));
}

function linesOf(text: string): string[] {
  return text.replace(/\r?\n$/, "").split(/\r?\n/);
}
