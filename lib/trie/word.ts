import { wrongType } from "../errors.ts";
import { PADDING, Token } from "../token.ts";

/** A word is a string of any Unicode characters, a token from the reader, or an array of UTF-8 bytes. */
export type Word = string | Token | Uint8Array;

enum Encoding {
  /** For an ASCII text of up to this length, a loop copies it faster than a call into Node does. */
  ShortText = 48,
  /** UTF-8 never uses this byte. It stands for a lone surrogate, which therefore matches no stored word. */
  Unmatched = 0xff,
}

/** Every string is encoded into this same token, so that a call does not have to allocate a new one. */
let scratch: Token | undefined;

/**
 * Returns the word as a token in UTF-8, whose byte order is the same as code point order. Unless the word is already a
 * token, the result is valid only until the next call. If `toStore` is true, a string must have only whole characters,
 * and no lone surrogate.
 */
export function toToken(word: Word, toStore = false): Token {
  if (isToken(word)) return word;
  const text = toText(word);
  const room = 3 * text.length + PADDING;
  if (!scratch || scratch.view.byteLength < room) scratch = new Token(new DataView(new ArrayBuffer(2 * room)), 0, 0);
  const { view } = scratch;
  scratch.end = text.length;
  for (let index = 0; text.length <= Encoding.ShortText; index++) {
    if (index === text.length) return scratch;
    const code = text.charCodeAt(index);
    if (code >= 0x80) break;
    view.setUint8(index, code);
  }

  scratch.end = Buffer.from(view.buffer).write(text);
  const lone = scratch.end > text.length ? text.search(/\p{Surrogate}/u) : -1;
  if (lone >= 0 && toStore) throw new RangeError("expected whole characters, got a lone surrogate");
  if (lone >= 0) view.setUint8(Buffer.byteLength(text.slice(0, lone)), Encoding.Unmatched);
  return scratch;
}

export function toText(word: Word): string {
  if (typeof word === "string") return word;
  if (isToken(word)) return word.toString();
  if (word instanceof Uint8Array) return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(word);
  throw wrongType("a word", word);
}

/**
 * This test avoids `instanceof`, because in a bundle the class is a variable, and then V8 cannot inline `instanceof`.
 */
function isToken(word: Word): word is Token {
  return typeof word === "object" && (word as Token)?.view !== undefined;
}
