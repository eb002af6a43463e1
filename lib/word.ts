/** A piece of the input, as UTF-8 bytes. It stays valid for as long as it is kept. */
export class Token {
  /** @internal */ declare readonly bytes: Buffer;
  /** @internal */ declare readonly start: number;
  /** @internal */ declare readonly end: number;

  /** @internal */
  constructor(bytes: Buffer, start: number, end: number) {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
  }

  toString(): string {
    return this.bytes.toString("utf8", this.start, this.end);
  }
}

/** A string of any script, a token from the reader, or UTF-8 bytes. */
export type Word = string | Token | Uint8Array;

let scratch: Buffer | undefined;

/**
 * The word in UTF-8, whose byte order is code point order. The bytes of a string last until the next call.
 * A lone surrogate ends the token with 0xff, which UTF-8 never uses, so it matches no stored word.
 */
export function toToken(word: Word): Token {
  if (word instanceof Token) return word;
  const text = toText(word);
  if (!scratch || scratch.length < 3 * text.length) scratch = Buffer.alloc(3 * text.length + 256);
  const bytes = scratch;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= 0x80) return encodeAnyScript(text, bytes);
    bytes[index] = code;
  }
  return new Token(bytes, 0, text.length);
}

function encodeAnyScript(text: string, bytes: Buffer): Token {
  const lone = text.search(/\p{Surrogate}/u);
  if (lone < 0) return new Token(bytes, 0, bytes.write(text));
  const length = bytes.write(text.slice(0, lone));
  bytes[length] = 0xff;
  return new Token(bytes, 0, length + 1);
}

export function hasLoneSurrogate({ bytes, start, end }: Token): boolean {
  return end > start && bytes[end - 1] === 0xff;
}

export function toText(word: Word): string {
  if (typeof word === "string") return word;
  if (word instanceof Token) return word.toString();
  if (word instanceof Uint8Array) return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(word);
  throw new TypeError(`expected a word (a string, a token or bytes), got ${String(word)}`);
}

/** Whether this byte is the second, third or fourth of its character. */
export function continuesCharacter(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}
