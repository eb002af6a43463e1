import { isUtf8 } from "node:buffer";
import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";

import { UsageError } from "./errors.ts";
import { isFolder } from "./files.ts";

/** Stands where a text was shortened. */
export const CUT = "[cut]";

/** The encoding that a byte-order mark at the start announces. */
export function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString("hex", 0, 3);
  if (start === "efbbbf") return "utf-8";
  if (start.startsWith("fffe")) return "utf-16le";
  return start.startsWith("feff") ? "utf-16be" : undefined;
}

/** Text as editors and PowerShell save it: UTF-8, or UTF-16 with a byte-order mark. */
export function decodeText(bytes: Buffer): string {
  return new TextDecoder(markedEncoding(bytes)).decode(bytes);
}

export function readText(file: string): string {
  return decodeText(readFileSync(file));
}

/** A file that the user names as an input. */
export function openInputFile(file: string): number {
  if (isFolder(file)) throw new UsageError(`expected an input file, found the folder ${file}`);
  return openSync(file, "r");
}

/** Its text in UTF-8 with LF line ends, however it was saved. */
export function readInputFile(file: string): Buffer {
  const descriptor = file === "-" ? 0 : openInputFile(file);
  const bytes = readFileSync(descriptor);
  closeSync(descriptor);
  return Buffer.from(
    decodeText(bytes)
      .replace(/\r\n?/g, "\n")
      .replace(/\cZ\s*$/, ""),
  );
}

/** What `readSource` puts for a character in a code page. A letter, so that it is as much at home in a name. */
export const UNREADABLE = "\ua66e";

/**
 * A source's text. Nothing says which code page one is in that is not Unicode, so such characters become `UNREADABLE`.
 * The second byte of a GBK or Big5 character goes with its first, since alone it could pass for a backslash.
 */
export function readSource(file: string): { text: string; isUnicode: boolean } {
  const bytes = readFileSync(file);
  if (markedEncoding(bytes) || isUtf8(bytes)) return { text: decodeText(bytes), isUnicode: true };
  return { text: bytes.toString("latin1").replace(/[\x80-\xff][\x40-\xfe]?/g, UNREADABLE), isUnicode: false };
}

/** Up to `length` bytes of an open file. */
export function readBytes(descriptor: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.subarray(0, length === 0 ? 0 : readSync(descriptor, bytes, 0, length, position));
}

/** The first bytes of a file that may be huge, with a mark if there are more. */
export function readStart(file: string, length: number): string {
  const descriptor = openSync(file, "r");
  try {
    const { size } = fstatSync(descriptor);
    return readBytes(descriptor, 0, Math.min(size, length)) + (size > length ? ` ${CUT}` : "");
  } finally {
    closeSync(descriptor);
  }
}

const COMMENT_OR_LITERAL = /\/\/.*|\/\*[\s\S]*?\*\/|"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;

/** Source in the syntax of C or Java with its comments blanked, and if asked its strings. Lines keep their numbers. */
export function withoutComments(source: string, andLiterals = false): string {
  return source.replace(COMMENT_OR_LITERAL, (match) =>
    andLiterals || match.startsWith("/") ? match.replace(/.+/g, " ") : match,
  );
}
