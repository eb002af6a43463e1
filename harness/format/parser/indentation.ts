// Splits a format into lines without comments, and nests them by their indentation.
import { Scanner } from "./scanner.ts";
import { toUsualSpelling } from "./spelling.ts";

export interface SourceLine {
  scanner: Scanner;
  children: SourceLine[];
}

const MAX_DEPTH = 16;
const MAX_LINES = 500;
const MAX_LINE_LENGTH = 1000;
const TAB_WIDTH = 4;

export function nestLines(source: string, file: string): SourceLine[] {
  const topLevel: SourceLine[] = [];
  const openBlocks = [{ indent: -1, lines: topLevel }];
  const innermost = () => openBlocks[openBlocks.length - 1];
  let count = 0;
  for (const [index, text] of source.split(/\r\n?|\n/).entries()) {
    const code = stripComment(normalizeSpaces(text.slice(0, 2 * MAX_LINE_LENGTH)));
    if (code.trim() === "") continue;
    const scanner = new Scanner(toUsualSpelling(code.trim().replaceAll("\t", " ")), file, index + 1);
    if (code.length > MAX_LINE_LENGTH) scanner.fail(`the line has more than ${MAX_LINE_LENGTH} characters`);
    count++;
    if (count > MAX_LINES) scanner.fail(`the format has more than ${MAX_LINES} lines`);

    const indent = indentOf(code);
    const previous = innermost().lines.at(-1);
    if (!previous) innermost().indent = indent;
    else if (indent > innermost().indent) openBlocks.push({ indent, lines: previous.children });
    while (openBlocks.length > 1 && indent < innermost().indent) openBlocks.pop();
    if (openBlocks.length > MAX_DEPTH + 1) scanner.fail(`blocks are nested more than ${MAX_DEPTH} deep`);
    if (indent !== innermost().indent)
      scanner.fail("the indentation does not match any line above: use two spaces for each level");
    innermost().lines.push({ scanner, children: [] });
  }
  return topLevel;
}

/** Text that is pasted from a statement often has invisible characters and Unicode spaces. */
function normalizeSpaces(text: string): string {
  const visible = text.replace(/[\ufeff\u200b]|\p{Cc}(?<!\t)$/gu, "");
  return visible.replaceAll("\u3000", "  ").replace(/[^\S\t]/g, " ");
}

/** A `#` inside quotes or square brackets does not start a comment. */
function stripComment(text: string): string {
  return text.match(/^(?:"[^"]*"|\[(?:\\.|[^\]\\])*\]|[^#])*/)?.[0] ?? "";
}

function indentOf(code: string): number {
  let width = 0;
  const indentation = code.match(/^\s*/)?.[0] ?? "";
  for (const space of indentation) {
    if (space === "\t") width += TAB_WIDTH - (width % TAB_WIDTH);
    else width++;
  }
  return width;
}
