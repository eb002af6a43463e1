import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import type { Context } from "../system/context.ts";
import { UnsupportedError } from "../system/errors.ts";
import { isFile } from "../system/files.ts";
import { decodeText, encodingByMark } from "../system/text.ts";

/** Replaces each character that cannot be decoded. It is a letter, so it is also legal inside an identifier. */
export const UNREADABLE = "\ua66e";

/**
 * A source that is not Unicode does not say which code page it uses, so its non-ASCII characters become `UNREADABLE`.
 * Both bytes of a GBK or Big5 character are replaced, because the second byte alone can look like a backslash.
 */
export function readSource(file: string): { text: string; isUnicode: boolean } {
  const bytes = readFileSync(file);
  if (encodingByMark(bytes) || isUtf8(bytes)) return { text: decodeText(bytes), isUnicode: true };
  return { text: bytes.toString("latin1").replace(/[\x80-\xff][\x40-\xfe]?/g, UNREADABLE), isUnicode: false };
}

/** Such a source is refused, because two different strings can become equal when they are read in a wrong code page. */
export class CodePageError extends UnsupportedError {
  constructor(file: string) {
    super(`${file} has text in a code page such as GBK or Big5: save it as UTF-8`);
  }
}

/** Most compilers cannot read UTF-16, and their errors do not say so. Java, C# and JavaScript build it if it has a mark. */
export function refuseUtf16(context: Context, files: string[]): void {
  for (const file of files.filter(isFile)) {
    const bytes = readFileSync(file);
    const isMarked = encodingByMark(bytes)?.startsWith("utf-16");
    const acceptsMarkedUtf16 = /\.(java|cs|[cm]?[jt]s)$/i.test(file);
    const looksLikeUtf16 = /^(.\0){4}|^(\0.){4}/s.test(bytes.toString("latin1", 0, 8));
    const isRefused = isMarked ? !acceptsMarkedUtf16 : looksLikeUtf16;
    if (isRefused) throw new UnsupportedError(`${context.shortPath(file)} is saved as UTF-16: save it as UTF-8`);
  }
}

const COMMENT_OR_LITERAL = /\/\/.*|\/\*[\s\S]*?\*\/|"""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;

/** Blanks out the comments of C or Java code, and optionally its literals. The line numbers do not change. */
export function withoutComments(source: string, alsoLiterals = false): string {
  return source.replace(COMMENT_OR_LITERAL, (match) =>
    alsoLiterals || match.startsWith("/") ? match.replace(/.+/g, " ") : match,
  );
}
