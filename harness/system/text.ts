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
export function readInputFile(file: string, maxBytes = Number.POSITIVE_INFINITY): Buffer {
  if (sizeOf(file) > maxBytes)
    throw new UsageError(`${file} is too large: this command reads at most ${maxBytes / 2 ** 20} MiB`);
  const descriptor = file === "-" ? 0 : openInputFile(file);
  const bytes = readFileSync(descriptor);
  closeSync(descriptor);
  if (isAscii(bytes) && !bytes.includes("\r") && !bytes.includes("\x1a")) return bytes;
  return Buffer.from(
    decodeText(bytes)
      .replace(/\r\n?/g, "\n")
      .replace(/\cZ\s*$/, ""),
  );
}

/** Reads up to `length` bytes of an open file. */
export function readBytes(descriptor: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.subarray(0, length === 0 ? 0 : readSync(descriptor, bytes, 0, length, position));
}

/** Reads the start of a file that may be huge, and adds a mark if there is more. */
export function readStart(file: string, length: number): string {
  const descriptor = openSync(file, "r");
  try {
    const { size } = fstatSync(descriptor);
    return readBytes(descriptor, 0, Math.min(size, length)) + (size > length ? ` ${CUT}` : "");
  } finally {
    closeSync(descriptor);
  }
}

/** A program gets its input byte for byte, and most cannot read what Notepad or PowerShell may have saved. */
export function describeOddEncoding(file: string): string | undefined {
  const start = readStart(file, 8);
  const fault = start.startsWith("\ufeff") ? "has a byte-order mark" : start.includes("\0") && "is in UTF-16";
  return fault ? `${fault}, unlike a judge's: save it as UTF-8 without BOM` : undefined;
}

/** Joins the first three names, and says how many more there are. */
export function shortList(names: string[]): string {
  return names.slice(0, 3).join(", ") + (names.length > 3 ? ` and ${names.length - 3} more` : "");
}
