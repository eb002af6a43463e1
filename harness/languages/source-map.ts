import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { kitRoot } from "../system/places.ts";
import { SCRIPT } from "./language.ts";

/**
 * What a script printed, with each place in its bundle replaced by that in its sources. Node could do so itself,
 * but would then load the map at every start, on the solution's time.
 */
export function withSourceLines(text: string, folder: string): string {
  const [start, ...rest] = text.split(`${join(folder, SCRIPT)}:`);
  if (rest.length === 0) return text;
  const map = new SourceMap(JSON.parse(readFileSync(join(folder, `${SCRIPT}.map`), "utf8")));
  const places = rest.map((after) => {
    const [place = "", line, column] = after.match(/^(\d+)(?::(\d+))?/) ?? [];
    const found = map.findEntry(Number(line) - 1, column ? Number(column) - 1 : Number.MAX_SAFE_INTEGER);
    if (!("originalSource" in found) || found.generatedLine !== Number(line) - 1) return `${SCRIPT}:${after}`;
    const url = new URL(found.originalSource, pathToFileURL(join(kitRoot, SCRIPT)));
    const file = url.protocol === "file:" ? fileURLToPath(url) : found.originalSource;
    return `${file}:${found.originalLine + 1}${column ? `:${found.originalColumn + 1}` : ""}${after.slice(place.length)}`;
  });
  return start + places.join("");
}
