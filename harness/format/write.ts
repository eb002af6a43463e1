import { abs } from "./arithmetic.ts";
import type { Block, LineNode, Value } from "./format.ts";

export function formatValue(value: Value, decimals: number): string {
  if (decimals === 0 || typeof value === "string") return String(value);
  const digits = String(abs(value)).padStart(decimals + 1, "0");
  const sign = value < 0n ? "-" : "";
  return `${sign}${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

function formatArray(values: Value[], decimals: number): string {
  if (decimals === 0) return values.join(" ");
  return values.map((value) => formatValue(value, decimals)).join(" ");
}

function writeLine({ line, values }: LineNode): string {
  let text = "";
  let separator = "";
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    const { decimals, isJoined } = line.items[index];
    if (!isJoined) separator = text === "" ? "" : " ";
    const field = Array.isArray(value) ? formatArray(value, decimals) : formatValue(value, decimals);
    if (field === "") continue;
    text += separator + field;
    separator = "";
  }
  return text;
}

function linesOf(block: Block, lines: string[] = []): string[] {
  for (const node of block) {
    if ("line" in node) {
      lines.push(writeLine(node));
      continue;
    }
    for (const iteration of node.iterations) linesOf(iteration, lines);
    if (Array.isArray(node.repeat.until)) lines.push(node.repeat.until.join(" "));
  }
  return lines;
}

export function writeInput(block: Block): string {
  const lines = linesOf(block);
  return lines.length === 0 ? "" : `${lines.join("\n")}\n`;
}

/** Two iterations have the same key if and only if they have the same text. */
export function iterationKey(iteration: Block): string {
  if (iteration.length === 1 && "line" in iteration[0]) return writeLine(iteration[0]);
  return linesOf(iteration).join("\n");
}
