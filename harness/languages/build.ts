import { realpathSync } from "node:fs";
import { basename, resolve } from "node:path";
import { UnsupportedError, UsageError } from "../system/errors.ts";
import { filesOf, isFile, isFolder, pathsIn } from "../system/files.ts";
import { shortPath } from "../system/places.ts";
import { readText } from "../system/text.ts";
import { type Artifact, cached, type Recipe } from "./cache.ts";
import { type Job, type Language, readNotes, type Tool } from "./language.ts";
import { buildByLine, fill, mentionedNeighbours } from "./lines.ts";
import { isNative, languageOf, languages } from "./table.ts";
import { startable, workingTool } from "./tools.ts";

/** Something that can be run. */
export interface Program {
  language?: Language;
  command(memoryMiB: number, args?: string[]): string[];
  /** Set for a command line of the user's, which starts where they stand. All else starts in an empty folder. */
  cwd?: string;
  artifact?: Artifact;
  /** The file or folder that it was built from, and whether with the checks that find undefined behaviour. */
  source?: string;
  isDebug?: boolean;
}

export interface BuiltProgram extends Program {
  artifact: Artifact;
}

export interface BuildOptions {
  /** Has an effect only where `canDebug`. */
  debug?: boolean;
  includes?: string[];
  /** The rows to choose from. */
  table?: readonly Language[];
}

export function canDebug(language?: Language): boolean {
  return isNative(language) && typeof language?.build === "function";
}

/** Whether it is a folder with a `build` or `run` script of its own. */
export function hasScripts(path: string): boolean {
  return pathsIn(path).some((file) => /^(build|run)$/.test(basename(file)) && isFile(file));
}

/** Builds a source file, or a folder of sources in one language. The one build step of every command. */
export async function build(
  source: string,
  { debug, includes = [], table = languages() }: BuildOptions = {},
): Promise<BuiltProgram> {
  if (!isFile(source) && !isFolder(source)) throw new UsageError(`no such file: ${shortPath(resolve(source))}`);
  const path = realpathSync(source);
  if (hasScripts(path)) return (await import("./scripted.ts")).buildByScripts(path);
  const files = filesOf(path);
  const language = table.find((candidate) => files.some((file) => languageOf(file, table) === candidate));
  if (!language) {
    const known = table.map(({ extensions }) => extensions[0]).join(" ");
    throw new UnsupportedError(
      `${shortPath(path)} is in an unknown language: expected ${known} .ts, or a row in triekit.yaml`,
    );
  }

  const { build: step, run, flags, home, variables } = language;
  const need = async (names: string[], version?: string[]): Promise<Tool> => {
    const tool = await workingTool(names, version);
    if (tool) return tool;
    const name = names.find((name) => !name.endsWith("*"));
    throw new UnsupportedError(`${shortPath(path)} needs ${name}, which is not on the PATH or does not work`);
  };
  const runner = Array.isArray(run) && !run[0].includes("{") ? await need([run[0]]) : undefined;
  const builders = typeof step === "function" ? language.tools : step?.slice(0, 1);
  const tool = builders ? await need(builders, language.version) : (runner ?? { path, identity: "" });

  const sources = files.filter((file) => languageOf(file, table) === language);
  const isDebug = debug === true && canDebug(language);
  const jobIn = (folder: string): Job => ({ language, tool, entry, sources, includes, debug: isDebug, folder });
  const entry = entryOf(sources);
  const steering = Object.entries(process.env).filter(([name]) => variables?.test(name));
  // A variable may hold a relative path.
  const place = steering.length > 0 ? process.cwd() : "";
  const recipe: Recipe = [
    "program",
    tool.identity,
    JSON.stringify([step, run, flags, home, includes, isDebug, steering.sort(), place, files]),
  ];
  const artifact = await cached(recipe, async (folder) => {
    const job = jobIn(folder);
    if (!step) return [...files, ...mentionedNeighbours(job)];
    return [...files, ...(await (typeof step === "function" ? step(job) : buildByLine(step, job)))];
  }).catch((error) => {
    tellWatcher(files, true);
    throw error;
  });
  // The system's headers are not worth watching.
  const own = isNative(language) ? (readNotes(artifact.folder).ownFiles ?? artifact.inputs) : artifact.inputs;
  tellWatcher(own, false);

  const job = jobIn(artifact.folder);
  const words = (memoryMiB: number): string[] =>
    Array.isArray(run) ? fill(runner ? run.with(0, runner.path) : run, job) : run(job, memoryMiB);
  return {
    artifact,
    language,
    source: path,
    isDebug,
    command: (memoryMiB, args = []) => startable([...words(memoryMiB), ...args]),
  };
}

/** Under `judge --watch`, the parent process watches what builds read. */
function tellWatcher(inputs: string[], failed: boolean): void {
  if (process.argv[2] === "judge") process.send?.({ inputs, failed });
}

function entryOf(sources: string[]): string {
  if (sources.length === 1) return sources[0];
  return (
    sources.find((source) => /^(main|__main__)\./i.test(basename(source))) ??
    sources.find((source) => /\bmain\s*\(|__main__/.test(readText(source))) ??
    sources[0]
  );
}
