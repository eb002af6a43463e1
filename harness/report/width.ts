// Fits text to the screen, where a Chinese character takes two columns and a combining mark takes none.
import { stripVTControlCharacters } from "node:util";
import { eastAsianWidth } from "get-east-asian-width";
import { greatestOf } from "../system/collections.ts";

export const SCREEN_WIDTH = 80;

/** The user must be able to copy these lines, so they are never broken. */
const COMMAND_LINE = /^ *(reproduce|repeat|start with|if the input is illegal, write a format, and correct it): /;

export function displayWidth(text: string): number {
  let width = 0;
  for (const character of stripVTControlCharacters(text).replace(/\p{Mark}/gu, ""))
    width += eastAsianWidth(character.codePointAt(0) ?? 0);
  return width;
}

/** Breaks each long line between words, and indents its continuation. A word that is too long stays whole. */
export function fitToScreen(lines: string[]): string {
  return lines.flatMap(wrapLine).join("\n");
}

function wrapLine(line: string): string[] {
  if (displayWidth(line) <= SCREEN_WIDTH || COMMAND_LINE.test(line)) return [line];
  const margin = " ".repeat(line.search(/\S/));
  const [firstWord, ...words] = line.trimStart().split(" ");
  const rows = [margin + firstWord];
  for (const word of words) {
    const longer = `${rows.at(-1)} ${word}`;
    if (displayWidth(longer) <= SCREEN_WIDTH) rows[rows.length - 1] = longer;
    else if (word !== "") rows.push(`${margin}  ${word}`);
  }
  return rows;
}

export function padToWidth(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - displayWidth(text)));
}

export function maxWidth(texts: string[]): number {
  return Math.max(0, greatestOf(texts.map(displayWidth)));
}

export function table(rows: string[][]): string {
  const widths = rows[0].map((_, column) => maxWidth(rows.map((row) => row[column])));
  const lines = rows.map((row) => row.map((cell, column) => padToWidth(cell, widths[column])).join("  "));
  return lines.map((line) => line.trimEnd()).join("\n");
}
