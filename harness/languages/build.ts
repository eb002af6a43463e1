import { realpathSync, statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { UnsupportedError, UsageError } from "../system/errors.ts";
import { filesUnder, isFile, isFolder, readText } from "../system/files.ts";
import { shortPath } from "../system/places.ts";
import { type Artifact, cached } from "./cache.ts";
import { LANGUAGES, type Language, languageOf } from "./table.ts";
import { findTool } from "./tools.ts";

/** Something that can be run. */
export interface Program {
  language?: Language;
  command(memoryMiB: number, args?: string[]): string[];
  /** Set for a command line of the user's, which starts where they stand. All else starts in an empty folder. */
  cwd?: string;
}

export interface BuiltProgram extends Program, Artifact {}

/** Builds a source file, or a folder of sources in one language. The one build step of every command. */
export async function build(source: string): Promise<BuiltProgram> {
  if (!isFile(source) && !isFolder(source)) throw new UsageError(`no such file: ${shortPath(resolve(source))}`);
  const path = realpathSync(source);
  const files = isFolder(path) ? filesUnder(path) : [path];
  const language = LANGUAGES.find((candidate) => files.some((file) => languageOf(file) === candidate));
  if (!language) {
    const known = LANGUAGES.map(({ extensions }) => extensions[0]).join(" ");
    throw new UnsupportedError(`${shortPath(path)} is in an unknown language: expected ${known} .ts, or use --command`);
  }
  const tool = language.tools.length === 0 ? process.execPath : findTool(language.tools);
  if (!tool) throw new UnsupportedError(`${shortPath(path)} needs ${language.tools[0]}, which is not on the PATH`);

  const sources = files.filter((file) => languageOf(file) === language);
  const artifact = await cached([tool, String(statSync(tool).mtimeMs), ...files], async (folder) => [
    ...files,
    ...(await language.compile({ tool, entry: entryOf(sources), sources, folder })),
  ]).catch((error) => {
    tellWatcher(files, true);
    throw error;
  });
  tellWatcher(artifact.inputs, false);
  return {
    ...artifact,
    language,
    command: (memoryMiB, args = []) => [...language.command({ folder: artifact.folder, tool }, memoryMiB), ...args],
  };
}

/** Under `judge --watch`, the parent process watches what builds read. */
function tellWatcher(inputs: string[], failed: boolean): void {
  if (process.argv[2] === "judge") process.send?.({ inputs, failed });
}

function entryOf(sources: string[]): string {
  return (
    sources.find((source) => /^(main|__main__)\./i.test(basename(source))) ??
    sources.find((source) => /\bmain\s*\(|__main__/.test(readText(source))) ??
    sources[0]
  );
}
