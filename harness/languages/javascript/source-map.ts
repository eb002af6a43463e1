import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { SCRIPT } from "../program.ts";

/**
 * Replaces each position in a bundle by the position in its source. Node can do this by itself, but then it loads the
 * source map at every start, and that time would be charged to the solution.
 */
export function withSourceLines(text: string, folder: string): string {
  const [start, ...rest] = text.split(`${join(folder, SCRIPT)}:`);
  if (rest.length === 0) return text;
  const map = new SourceMap(JSON.parse(readFileSync(join(folder, `${SCRIPT}.map`), "utf8")));
  const places = rest.map((after) => {
    const [place = "", line, column] = after.match(/^(\d+)(?::(\d+))?/) ?? [];
    const lineIndex = Number(line) - 1;
    const columnIndex = column ? Number(column) - 1 : Number.MAX_SAFE_INTEGER;
    const found = map.findEntry(lineIndex, columnIndex);
    if (!("originalSource" in found) || found.generatedLine !== lineIndex) return `${SCRIPT}:${after}`;
    const { originalSource } = found;
    const file = originalSource.startsWith("file:") ? fileURLToPath(originalSource) : originalSource;
    const sourceLine = found.originalLine + 1;
    const columnSuffix = column ? `:${found.originalColumn + 1}` : "";
    return `${file}:${sourceLine}${columnSuffix}${after.slice(place.length)}`;
  });
  return start + places.join("");
}
