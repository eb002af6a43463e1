import { isAscii } from "node:buffer";
import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { UsageError } from "./errors.ts";
import { isFolder, sizeOf } from "./files.ts";

/** Marks the place where a text was shortened. */
export const CUT = "[cut]";

/** The encoding that a byte-order mark announces, if the bytes start with one. */
export function encodingByMark(bytes: Buffer): string | undefined {
  const start = bytes.toString("hex", 0, 3);
  if (start === "efbbbf") return "utf-8";
  if (start.startsWith("fffe")) return "utf-16le";
  return start.startsWith("feff") ? "utf-16be" : undefined;
}

/** Decodes text as editors and PowerShell save it: as UTF-8, or as UTF-16 with a byte-order mark. */
export function decodeText(bytes: Buffer): string {
  return new TextDecoder(encodingByMark(bytes)).decode(bytes);
}

export function readText(file: string): string {
  return decodeText(readFileSync(file));
}

export function openInputFile(file: string): number {
  if (isFolder(file)) throw new UsageError(`expected an input file, found the folder ${file}`);
  return openSync(file, "r");
}

/** Reads an input that the user named, and converts it to UTF-8 with LF line ends. `-` means standard input. */
export function readInputFile(file: string, maxBytes = Infinity): Buffer {
  const descriptor = file === "-" ? 0 : openInputFile(file);
  const bytes = sizeOf(file) > maxBytes ? undefined : readUpTo(descriptor, maxBytes);
  closeSync(descriptor);
  if (!bytes) {
    const name = file === "-" ? "standard input" : file;
    throw new UsageError(`${name} is too large: this command reads at most ${maxBytes / 2 ** 20} MiB`);
  }
  if (isAscii(bytes) && !bytes.includes("\r") && !bytes.includes("\x1a")) return bytes;
  return Buffer.from(withLineFeeds(decodeText(bytes)).replace(/\cZ\s*$/, ""));
}

/** Returns undefined if there is more. A pipe does not tell its size, and it may never end. */
function readUpTo(descriptor: number, maxBytes: number): Buffer | undefined {
  const chunks: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(1 << 20);
  for (let total = 0; total <= maxBytes; ) {
    const length = readOrEnd(descriptor, buffer);
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(buffer.subarray(0, length)));
    total += length;
  }
  return undefined;
}

/** On Windows, the end of a pipe is an error. */
function readOrEnd(descriptor: number, buffer: Buffer): number {
  try {
    return readSync(descriptor, buffer);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EOF") return 0;
    throw error;
  }
}

/** Returns a pattern that matches just this text. It must be used without the flag `u`. */
export function escapeRegExp(text: string): string {
  return text.replace(/\W/g, "\\$&");
}

/** Turns every kind of line end into LF. */
export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** Reads a part of a file that may be huge. */
export function readBytes(file: string, position: number, length: number): Buffer {
  const descriptor = openSync(file, "r");
  try {
    const available = Math.max(0, fstatSync(descriptor).size - position);
    const bytes = Buffer.allocUnsafe(Math.min(length, available));
    if (bytes.length === 0) return bytes;
    const bytesRead = readSync(descriptor, bytes, 0, bytes.length, position);
    return bytes.subarray(0, bytesRead);
  } finally {
    closeSync(descriptor);
  }
}

/** Adds a mark if the file has more. */
export function readStart(file: string, length: number): string {
  return readBytes(file, 0, length) + (sizeOf(file) > length ? ` ${CUT}` : "");
}

/** A program gets its input byte for byte, and most cannot read what Notepad or PowerShell may have saved. */
export function describeOddEncoding(file: string): string | undefined {
  const start = readStart(file, 8);
  const describe = (fault: string): string => `${fault}, unlike a judge's: save it as UTF-8 without BOM`;
  if (start.startsWith("\ufeff")) return describe("has a byte-order mark");
  if (start.includes("\0")) return describe("is in UTF-16");
  return undefined;
}

/** Joins the first three names, and says how many more there are. */
export function shortList(names: string[]): string {
  return names.slice(0, 3).join(", ") + (names.length > 3 ? ` and ${names.length - 3} more` : "");
}

/** Writes a count with its noun, as in "1 case" and "2 cases". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
