import { displayWidth } from "./width.ts";

/** Pads by the width on screen, where a Chinese character takes two columns. */
export function padToWidth(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - displayWidth(text)));
}

export function maxWidth(texts: string[]): number {
  return texts.reduce((width, text) => Math.max(width, displayWidth(text)), 0);
}

export function table(rows: string[][]): string {
  const widths = rows[0].map((_, column) => maxWidth(rows.map((row) => row[column])));
  const lines = rows.map((row) => row.map((cell, column) => padToWidth(cell, widths[column])).join("  "));
  return lines.map((line) => line.trimEnd()).join("\n");
}
