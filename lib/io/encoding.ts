import { isAscii } from "node:buffer";
import { InputError } from "../errors.ts";

/** Gives the next bytes of the input, or none at its end. They last until the next call. */
export type Source = () => Buffer;

/** The same input in UTF-8. UTF-16 is known by its byte-order mark, or by the zero byte of its first character. */
export function inUtf8(source: Source): Source {
  let next: Source = () => {
    let head = source();
    if (head.length === 1) head = Buffer.concat([Buffer.from(head), source()]);
    const [first, second] = head;
    const littleEndian = (first === 0xff && second === 0xfe) || (first > 0 && second === 0);
    const bigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second > 0);
    if (!littleEndian && !bigEndian) {
      next = source;
      return head;
    }
    const decoder = new TextDecoder(littleEndian ? "utf-16le" : "utf-16be");
    const decode = (start: Buffer): Buffer => {
      for (let bytes = start; bytes.length > 0; bytes = source()) {
        const text = decoder.decode(bytes, { stream: true });
        if (text !== "") return Buffer.from(text);
      }
      return Buffer.alloc(0);
    };
    next = () => decode(source());
    return decode(head);
  };
  return () => next();
}

export function isLineBreak(byte: number): boolean {
  return byte === 0x0a || byte === 0x0d;
}

/** Whole lines with every kind of space made plain, and byte-order marks and zero-width spaces gone. */
export function withPlainSpaces(lines: Buffer, lineNumber: number): Buffer {
  if (isAscii?.(lines)) return lines; // The Node of some judges has no isAscii.
  const text = lines.toString();
  if (text.includes("\ufffd")) requireUtf8(lines, lineNumber);
  return Buffer.from(text.replace(/[\ufeff\u200b]/g, "").replace(/[^\S\r\n\t]/g, " "));
}

function requireUtf8(lines: Buffer, lineNumber: number): void {
  const split = (bytes: Buffer): string[] => bytes.toString("latin1").split(/\r\n?|\n/);
  const repaired = split(Buffer.from(lines.toString()));
  const broken = split(lines).findIndex((line, index) => line !== repaired[index]);
  if (broken < 0) return;
  throw new InputError(
    `line ${lineNumber + broken}: expected UTF-8 or UTF-16, found another encoding; save it as UTF-8`,
  );
}
