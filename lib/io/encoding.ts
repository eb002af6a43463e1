import { isAscii } from "node:buffer";
import { InputError } from "../errors.ts";

/** Gives the next bytes of the input, or none at its end. They last until the next call. */
export type Source = () => Buffer;

/** The same input in UTF-8. UTF-16 is known by its byte-order mark, or by the zero byte of its first character. */
export function inUtf8(source: Source): Source {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let started = false;
  return function next(): Buffer {
    let bytes = source();
    if (!started) {
      started = true;
      if (bytes.length === 1) bytes = Buffer.concat([Buffer.from(bytes), source()]);
      const head = bytes.toString("hex", 0, 2);
      if (/^(fffe|(?!00)..00)/.test(head)) decoder = new TextDecoder("utf-16le");
      if (/^(feff|00(?!00)..)/.test(head)) decoder = new TextDecoder("utf-16be");
    }
    if (!decoder || bytes.length === 0) return bytes;
    const text = decoder.decode(bytes, { stream: true });
    return text === "" ? next() : Buffer.from(text);
  };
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
