// People type a format in several ways, and paste numbers from a statement. The parser knows only one spelling.

/** The text in quotes and the letters of an alphabet mean exactly what they say. */
const LITERAL = /("[^"]*"|(?<=[:：] *)\[(?:\\.|[^\]\\])*\])/;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

const REWRITES: [pattern: RegExp, replace: (match: string, ...groups: string[]) => string][] = [
  [/ *[×⋅·∙] */g, () => "*"],
  [/[−–]/g, () => "-"],
  [/[≤⩽≦]/g, () => "<="],
  [/[≥⩾≧]/g, () => ">="],
  [/≠/g, () => "!="],
  [/[⁰¹²³⁴-⁹]+/g, (digits) => `^${[...digits].map((digit) => SUPERSCRIPTS.indexOf(digit)).join("")}`],
  [/\^\{(\d+)\}/g, (_, exponent) => `^${exponent}`],
  [/ *(\.{2,3}|…) */g, () => ".."],
  [/ *: */g, () => ":"],
  // No item starts with one of these operators, so a space beside it cannot separate two items.
  [/(?<=[\d)]) *([*^]) *(?=[\d(])/g, (_, operator) => operator],
];

export function toUsualSpelling(line: string): string {
  const rewrite = (code: string): string => REWRITES.reduce((text, [pattern, by]) => text.replace(pattern, by), code);
  const parts = line.split(LITERAL).map((part, index) => (index % 2 === 0 ? rewrite(part) : part));
  return parts.join("").replace(/^((?:repeat |either).*?):$/, "$1");
}
