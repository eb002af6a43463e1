import { wrongType } from "../errors.ts";
import { SLACK, Token } from "../token.ts";

/** A string of any script, a token from the reader, or UTF-8 bytes. */
export type Word = string | Token | Uint8Array;

enum Encoding {
  /** Up to this long, a loop copies ASCII faster than a call into Node. */
  ShortText = 48,
  /** UTF-8 never uses this byte. It stands for a lone surrogate, which therefore matches no stored word. */
  Unmatched = 0xff,
}

/** Every string is encoded into this one token. */
let scratch: Token | undefined;

/**
 * The word in UTF-8, whose byte order is code point order. The token of a string lasts until the next call.
 * A word that is `toStore` must be of whole characters.
 */
export function toToken(word: Word, toStore = false): Token {
  if (isToken(word)) return word;
  const text = toText(word);
  const room = 3 * text.length + SLACK;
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

/** Not `instanceof`: in a bundle the class is a variable, so V8 cannot inline that test. */
function isToken(word: Word): word is Token {
  return typeof word === "object" && (word as Token)?.view !== undefined;
}
