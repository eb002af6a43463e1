import { fstatSync } from "node:fs";
import { createRequire } from "node:module";

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };

export type Colour = keyof typeof COLOURS;

export function paint(colour: Colour, text: string): string {
  const wanted = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return wanted ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

const NAMED: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** One line of the user's text, with whatever would be invisible or would steer the terminal written as an escape. */
export function visible(text: string): string {
  return text.replace(
    /(?! )[\p{Cc}\p{Cf}\p{Cs}\p{Z}\p{Noncharacter_Code_Point}\p{Default_Ignorable_Code_Point}]/gu,
    (character) => {
      const code = character.codePointAt(0) ?? 0;
      return (
        NAMED[character] ?? (code < 0x80 ? `\\x${code.toString(16).padStart(2, "0")}` : `\\u{${code.toString(16)}}`)
      );
    },
  );
}

/** As `visible`, for text of several lines such as a compiler's. */
export function visibleLines(text: string): string[] {
  return text.split(/\r?\n/).map((line) => visible(line.replaceAll("\t", "    ")));
}

let watchingPipe = false;

/** Results go to standard output. */
export function print(text: string): void {
  write(`${text}\n`);
}

export function write(text: string | Uint8Array): void {
  if (!watchingPipe) process.stdout.on("error", onOutputError);
  watchingPipe = true;
  process.stdout.write(text);
}

/** Whoever closed the pipe has seen enough, but an unfinished run must not look like a success: 141 is SIGPIPE's code. */
function onOutputError(error: NodeJS.ErrnoException): void {
  if (error.code !== "EPIPE") note(`triekit: ${error.message}`);
  process.exit(error.code === "EPIPE" ? 141 : 2);
}

/** All else goes to standard error. */
export function note(text: string): void {
  console.error(visibleLines(text).join("\n"));
}

/** At a terminal, a program that reads its input looks as if it hung. */
export function noteIfWaiting(): void {
  // node:tty brings all of node:net along, so a file or a pipe is ruled out first.
  if (fstatSync(0).isCharacterDevice() && createRequire(import.meta.url)("node:tty").isatty(0))
    note(`Waiting for input. Paste it, then press ${process.platform === "win32" ? "Ctrl-Z and Enter" : "Ctrl-D"}.`);
}

/** Rows with their columns aligned. */
export function table(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}
