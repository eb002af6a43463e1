import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type BuiltProgram, MODULE_SCRIPT, SCRIPT } from "../program.ts";

/** The position after the script's name in a stack trace. A warm run of an ES module has a query before it. */
const POSITION = /^(?:\?run=\d+)?:(\d+)(?::(\d+))?/;

/**
 * Replaces each position in a script by the position in its source. Node can do this by itself, but then it loads the
 * source map at every start, and that time would be charged to the solution.
 */
export function withSourceLines(text: string, { build, info }: Pick<BuiltProgram, "build" | "info">): string {
  const { script = SCRIPT } = info;
  const path = join(build.folder, script);
  const [start, ...rest] = text.split(script === MODULE_SCRIPT ? pathToFileURL(path).href : path);
  if (rest.length === 0) return text;
  const map = new SourceMap(JSON.parse(readFileSync(`${path}.map`, "utf8")));
  const places = rest.map((after) => {
    const [place, line, column] = after.match(POSITION) ?? [];
    if (!place) return path + after;
    const lineIndex = Number(line) - 1;
    const columnIndex = column ? Number(column) - 1 : Number.MAX_SAFE_INTEGER;
    const found = map.findEntry(lineIndex, columnIndex);
    if (!("originalSource" in found) || found.generatedLine !== lineIndex) return script + after;
    const { originalSource } = found;
    const file = originalSource.startsWith("file:") ? fileURLToPath(originalSource) : originalSource;
    const sourceLine = found.originalLine + 1;
    const columnSuffix = column ? `:${found.originalColumn + 1}` : "";
    return `${file}:${sourceLine}${columnSuffix}${after.slice(place.length)}`;
  });
  return start + places.join("");
}
