// Builds and runs a language whose commands are lines, be it one of ours or of the user's.
import { basename, dirname, extname, join, resolve } from "node:path";
import { CompileError } from "../system/errors.ts";
import { filesUnder, isFile, pathsIn } from "../system/files.ts";
import { shortPath, withShortPaths } from "../system/places.ts";
import { readText } from "../system/text.ts";
import type { Job, Line } from "./language.ts";
import { callTool, readDependencies } from "./tools.ts";

export const LINE_NAMES = ["{source}", "{sources}", "{folder}", "{flags}"];

/** Each word stays one word, whatever the paths that are put into it hold. */
export function fill(line: Line, { entry, sources, folder, language }: Job): string[] {
  return line.flatMap((word) => {
    if (word === "{sources}") return sources;
    if (word === "{flags}") return language.flags ?? [];
    return word.replace(/\{(source|folder)\}/g, (_, name) => (name === "source" ? entry : folder));
  });
}

export async function buildByLine(line: Line, job: Job): Promise<string[]> {
  const { tool, entry, folder, language } = job;
  const { home = folder, reads = mentionedNeighbours } = language;
  const args = fill(line.slice(1), job);
  const { failed, message } = await callTool(tool.path, args, { cwd: home });
  if (failed) throw new CompileError(shortPath(entry), withShortPaths(message));
  const named = args.map((word) => resolve(home, word)).filter((path) => isFile(path) && !path.startsWith(folder));
  return [...named, ...reads(job), ...readDependencies(join(folder, "main.d"), home)];
}

/** Few compilers say what they read. A unit, a module or an included file is most likely one that the source names. */
export function mentionedNeighbours({ sources, language }: Job): string[] {
  const endings = [...language.extensions, ".inc"];
  const found = new Set(sources);
  for (const file of found) {
    const words = new Set(
      readText(file)
        .toLowerCase()
        .match(/[\p{L}\p{N}_-]+/gu),
    );
    const isMentioned = (path: string): boolean => words.has(basename(path, extname(path)).toLowerCase());
    for (const path of pathsIn(dirname(file)).filter(isMentioned)) {
      for (const part of isFile(path) ? [path] : filesUnder(path, isMentioned))
        if (endings.includes(extname(part)) && isMentioned(part)) found.add(part);
    }
  }
  return [...found];
}
