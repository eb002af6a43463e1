// Cuts a format into lines without comments, and nests them by their indentation.
import { FormatError } from "./format.ts";
import { Scanner } from "./scanner.ts";

export interface Outline {
  scanner: Scanner;
  below: Outline[];
}

const MOST = { depth: 16, lines: 500, lineLength: 1000 };
const TAB_WIDTH = 4;

export function outlineOf(source: string, file: string): Outline[] {
  const top: Outline[] = [];
  const open = [{ indent: -1, entries: top }];
  let count = 0;
  for (const [index, raw] of source.split(/\r\n?|\n/).entries()) {
    const refuse = (cause: string): never => {
      throw new FormatError(file, index + 1, cause);
    };
    const plain = raw
      .slice(0, 2 * MOST.lineLength)
      .replace(/[\ufeff\u200b]|\p{Cc}(?<!\t)$/gu, "")
      .replaceAll("\u3000", "  ")
      .replace(/[^\S\t]/g, " ");
    const [code] = plain.match(/^(?:"[^"]*"|\[(?:\\.|[^\]\\])*\]|[^#])*/) ?? [""];
    if (code.trim() === "") continue;
    if (code.length > MOST.lineLength) refuse(`the line has over the limit of ${MOST.lineLength} characters`);
    if (++count > MOST.lines) refuse(`the format has over the limit of ${MOST.lines} lines`);

    const [blanks] = code.match(/^\s*/) ?? [""];
    const indent = [...blanks].reduce(
      (width, blank) => (blank === "\t" ? width + TAB_WIDTH - (width % TAB_WIDTH) : width + 1),
      0,
    );
    if (top.length === 0) open[0].indent = indent;
    const innermost = open[open.length - 1];
    if (indent > innermost.indent)
      open.push({ indent, entries: innermost.entries[innermost.entries.length - 1].below });
    while (open.length > 1 && indent < open[open.length - 1].indent) open.pop();
    if (open.length > MOST.depth + 1) refuse(`blocks are nested over the limit of ${MOST.depth} deep`);
    if (indent !== open[open.length - 1].indent) refuse("its indentation matches that of no line above it");
    open[open.length - 1].entries.push({
      scanner: new Scanner(code.trim().replaceAll("\t", " "), file, index + 1),
      below: [],
    });
  }
  return top;
}
