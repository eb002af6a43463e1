// Texts of the user's, as lines that are safe to print.
import { CUT } from "../system/text.ts";
import { visible } from "./terminal.ts";

/** How much of a text is shown: so many lines from its start and from its end, each at most so wide. */
export interface Extent {
  first: number;
  last?: number;
  width?: number;
}

/** A title with a text under it. */
export function block(title: string, text: string, extent: Extent): string[] {
  return [title, ...indent(text === "" ? ["(empty)"] : abridged(text, extent))];
}

export function abridged(text: string, { first, last = 0, width = 200 }: Extent): string[] {
  const lines = text.replace(/\r?\n$/, "").split(/\r?\n/);
  const show = (line: string): string => visible(line.slice(0, width)) + (line.length > width ? ` ${CUT}` : "");
  const hidden = lines.length - first - last;
  if (hidden <= 1) return lines.map(show);
  // Of a text that was cut before it came here, we do not know the length.
  const mark = text.includes(CUT) ? CUT : `[cut: ${hidden} more lines]`;
  return [...lines.slice(0, first).map(show), mark, ...lines.slice(lines.length - last).map(show)];
}

export function indent(lines: string[]): string[] {
  return lines.map((line) => (line === "" ? line : `  ${line}`));
}
