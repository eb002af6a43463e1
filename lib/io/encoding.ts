import { isAscii } from "node:buffer";
import { InputError } from "../errors.ts";

/**
 * A source returns the next bytes of the input, or an empty buffer at its end. The bytes are valid only until the next
 * call.
 */
export type Source = () => Buffer;

/**
 * Returns a source of the same input in UTF-8. It recognises UTF-16 by the byte-order mark, or by the zero byte in the
 * first character.
 */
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

/**
 * Returns the lines with each Unicode space replaced by an ASCII space, and without byte-order marks and zero-width
 * spaces. Tabs and line breaks stay. The buffer must hold whole lines.
 */
export function withPlainSpaces(lines: Buffer, lineNumber: number): Buffer {
  // Some judges run an old version of Node that has no `isAscii`.
  if (isAscii?.(lines)) return lines;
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
