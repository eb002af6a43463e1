import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type BuiltProgram, MODULE_SCRIPT, SCRIPT } from "../program.ts";

/** The position after the script's name in a stack trace. A warm run of an ES module has a query before it. */
const POSITION = /^(?:\?run=\d+)?:(\d+)(?::(\d+))?/;

/** Lines and columns count from 1. */
interface Position {
  file: string;
  line: number;
  column: number;
}

type BuiltScript = Pick<BuiltProgram, "build" | "info">;

export function readSourceMap({ build, info: { script = SCRIPT } }: BuiltScript): SourceMap {
  return new SourceMap(JSON.parse(readFileSync(join(build.folder, `${script}.map`), "utf8")));
}

/** Returns undefined for a line that esbuild has added. Without a column, the end of the line counts. */
export function originalPosition(map: SourceMap, line: number, column = Number.MAX_SAFE_INTEGER): Position | undefined {
  const found = map.findEntry(line - 1, column - 1);
  if (!("originalSource" in found) || found.generatedLine !== line - 1) return undefined;
  const { originalSource } = found;
  const file = originalSource.startsWith("file:") ? fileURLToPath(originalSource) : originalSource;
  return { file, line: found.originalLine + 1, column: found.originalColumn + 1 };
}

/**
 * Replaces each position in a script by the position in its source. Node can do this by itself, but then it loads the
 * source map at every start, and that time would be charged to the solution.
 */
export function withSourceLines(text: string, program: BuiltScript): string {
  const { script = SCRIPT } = program.info;
  const path = join(program.build.folder, script);
  const [start, ...rest] = text.split(script === MODULE_SCRIPT ? pathToFileURL(path).href : path);
  if (rest.length === 0) return text;
  const map = readSourceMap(program);
  const places = rest.map((after) => {
    const [place, line, column] = after.match(POSITION) ?? [];
    if (!place) return path + after;
    const found = originalPosition(map, Number(line), column ? Number(column) : undefined);
    if (!found) return script + after;
    const columnSuffix = column ? `:${found.column}` : "";
    return `${found.file}:${found.line}${columnSuffix}${after.slice(place.length)}`;
  });
  return start + places.join("");
}
