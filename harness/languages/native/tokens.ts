// Splits C and C++ into tokens. The text is Latin-1 with "\n" line ends. It is never searched with `\s` or `trim`,
// because they take the byte 0xA0 of a UTF-8 or GBK character for a space.

/** As in the compiler, a literal without its closing quote ends with its line. */
const TOKEN = new RegExp(
  [
    /\/\/(?:\\[ \t]*\n|.)*|\/\*[\s\S]*?\*\//,
    /(?:u8|[uUL])?R"(?<delimiter>[^ ()\\\n]{0,16})\([\s\S]*?\)\k<delimiter>"/,
    /"(?:\\[\s\S]|[^"\\\n])*"?|'(?:\\[\s\S]|[^'\\\n])*'?|<(?<=include[ \t]*<)[^>\n]*>/,
    /\d(?:'?\w|\.)*|[\w$\x80-\xff]+|\\[ \t]*\n|[\s\S]/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

export const tokensOf = (text: string): string[] => text.match(TOKEN) ?? [];
export const isCode = (token: string): boolean => !/^([ \t\f\v\n]|\/[/*]|\\[ \t]*\n)/.test(token);
export const countLineEnds = (text: string): number => text.split("\n").length - 1;

/** The tokens of each line. A line goes on after a backslash, and inside a comment or a raw string. */
export function logicalLines(text: string): string[][] {
  const lines: string[][] = [[]];
  for (const token of tokensOf(text.replace(/\n$/, ""))) {
    if (token === "\n") lines.push([]);
    else lines[lines.length - 1].push(token);
  }
  return lines;
}

/** Each run of spaces and comments becomes one space. With `keepsLineNumbers`, every token stays on its line. */
export function minifyLine(tokens: string[], keepsLineNumbers: boolean): string {
  let line = "";
  let gap = "";
  for (const token of tokens) {
    if (isCode(token)) {
      line += gap + token;
      gap = "";
      continue;
    }
    const isLineContinuation = token.startsWith("\\");
    if (line && !isLineContinuation && !gap.includes(" ")) gap += " ";
    if (keepsLineNumbers) gap += "\\\n".repeat(countLineEnds(token));
  }
  return line + "\n".repeat(countLineEnds(gap));
}

export function minifySource(text: string, keepsLineNumbers: boolean): string {
  const lines = logicalLines(text).map((tokens) => minifyLine(tokens, keepsLineNumbers));
  return `${lines.filter((line) => keepsLineNumbers || line !== "").join("\n")}\n`;
}
