import { SLACK, Token } from "../token.ts";

/** A string of any script, a token from the reader, or UTF-8 bytes. */
export type Word = string | Token | Uint8Array;

/** UTF-8 never uses this byte. It stands for a lone surrogate, which therefore matches no stored word. */
const NOT_UTF8 = 0xff;

let scratch: DataView | undefined;

/** The word in UTF-8, whose byte order is code point order. The bytes of a string last until the next call. */
export function toToken(word: Word): Token {
  return isToken(word) ? word : encode(toText(word));
}

export function toText(word: Word): string {
  if (typeof word === "string") return word;
  if (isToken(word)) return word.toString();
  if (word instanceof Uint8Array) return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(word);
  throw new TypeError(`expected a word (a string, a token or bytes), got ${String(word)}`);
}

/** As `toToken`, for a word that is to be stored. */
export function toWholeToken(word: Word): Token {
  if (isToken(word)) return word;
  const token = encode(toText(word));
  if (token.end > 0 && token.view.getUint8(token.end - 1) === NOT_UTF8) {
    throw new RangeError("expected a word of whole characters, got one with a lone surrogate");
  }
  return token;
}

/** The number of bytes in the character that starts with this byte. */
export function characterSize(firstByte: number): number {
  return firstByte < 0x80 ? 1 : Math.clz32(~firstByte << 24);
}

/** Not `instanceof`: in a bundle the class is a variable, so V8 cannot inline that test. */
function isToken(word: Word): word is Token {
  return typeof word === "object" && (word as Token)?.view !== undefined;
}

function encode(text: string): Token {
  const room = 3 * text.length + SLACK;
  if (!scratch || scratch.byteLength < room) scratch = new DataView(new ArrayBuffer(room + 256));
  const view = scratch;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 0x80) return encodeAnyScript(text, view);
    view.setUint8(index, code);
  }
  return new Token(view, 0, text.length);
}

function encodeAnyScript(text: string, view: DataView): Token {
  const lone = text.search(/\p{Surrogate}/u);
  let length = Buffer.from(view.buffer).write(lone < 0 ? text : text.slice(0, lone));
  if (lone >= 0) view.setUint8(length++, NOT_UTF8);
  return new Token(view, 0, length);
}
