import { abs } from "./arithmetic.ts";
import type { Block, LineNode, Value } from "./format.ts";

export function show(value: Value, places: number): string {
  if (places === 0 || typeof value === "string") return String(value);
  const digits = String(abs(value)).padStart(places + 1, "0");
  return `${value < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

function writeLine({ line, values }: LineNode): string {
  let text = "";
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    const { places } = line.items[index];
    const shown = Array.isArray(value)
      ? (places === 0 ? value : value.map((one) => show(one, places))).join(" ")
      : show(value, places);
    if (shown !== "") text = text === "" ? shown : `${text} ${shown}`;
  }
  return text;
}

function linesOf(block: Block, lines: string[] = []): string[] {
  for (const node of block) {
    if ("line" in node) {
      lines.push(writeLine(node));
      continue;
    }
    for (const round of node.rounds) linesOf(round, lines);
    if (Array.isArray(node.repeat.until)) lines.push(node.repeat.until.join(" "));
  }
  return lines;
}

export function writeInput(block: Block): string {
  const lines = linesOf(block);
  return lines.length === 0 ? "" : `${lines.join("\n")}\n`;
}

/** Equal for two rounds exactly if they are. */
export function keyOf(round: Block): string {
  return round.length === 1 && "line" in round[0] ? writeLine(round[0]) : linesOf(round).join("\n");
}
