import { readFileSync, realpathSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { type CacheKey, cached } from "../system/cache.ts";
import type { Context } from "../system/context.ts";
import { CompileError, UnsupportedError, UsageError } from "../system/errors.ts";
import { filesOf, isFile, isFolder, pathsIn } from "../system/files.ts";
import type { BuildInfo, BuildJob, BuildOutput, Compiler, Language, Tool } from "../system/language.ts";
import { kitRoot } from "../system/paths.ts";
import { readText } from "../system/text.ts";
import { buildByTemplate, fillTemplate, mentionedNeighbours } from "./command-template.ts";
import { includedFiles } from "./native/headers.ts";
import type { BuiltProgram, Program } from "./program.ts";
import { refuseUtf16 } from "./source-text.ts";
import { BUILT_IN_LANGUAGES, canDebug, isJavaScript, isNative, languageOf } from "./table.ts";
import { requireTool, wrapBatchFile } from "./tools.ts";

export interface BuildOptions {
  /** This has an effect only on a language for which `canDebug` is true. */
  debug?: boolean;
  /** Whether the source is a solution that is judged or run, and not a helper. */
  isSubmission?: boolean;
  includes?: string[];
}

/** A compiler's module is loaded only when a build is not in the cache. This keeps the start of `solve` fast. */
const COMPILERS: Record<Compiler, () => Promise<{ compile(context: Context, job: BuildJob): Promise<BuildOutput> }>> = {
  native: () => import("./native/compile.ts"),
  java: () => import("./java.ts"),
  python: () => import("./python.ts"),
  javascript: () => import("./javascript/compile.ts"),
};

const INFO_FILE = "info.json";

/** Builds a source file, or a folder of sources in one language. Every command builds its programs here. */
export async function build(context: Context, source: string, options: BuildOptions = {}): Promise<BuiltProgram> {
  if (!isFile(source) && !isFolder(source)) throw new UsageError(`no such file: ${context.shortPath(resolve(source))}`);
  const path = realpathSync(source);
  if (hasBuildScripts(path)) return (await import("./build-scripts.ts")).buildByScripts(context, path);

  const { files, language, tool, run } = await findToolchain(context, path);
  const sources = files.filter((file) => languageOf(context, file) === language);
  const debug = options.debug === true && canDebug(language);
  const { includes = [] } = options;
  const isSubmission = options.isSubmission === true && isJavaScript(language);
  const settings = { language, tool, mainSource: mainSourceOf(sources), sources, includes, debug, isSubmission };

  const key = cacheKeyOf(settings, files);
  const create = async (folder: string): Promise<string[] | undefined> => {
    const { inputs, ...info } = await compile(context, { ...settings, folder });
    writeFileSync(join(folder, INFO_FILE), JSON.stringify(info));
    const hasUnknownBuildInputs = info.hasUnknownInputs && !isInterpreted(language);
    return hasUnknownBuildInputs ? undefined : [...files, ...inputs];
  };
  const entry = await context
    .once(key.join(), () => cached(context, key, create))
    .catch((error) => {
      context.onBuild?.({ inputs: files, failed: true });
      throw error;
    });
  const info: BuildInfo = JSON.parse(readFileSync(join(entry.folder, INFO_FILE), "utf8"));
  if (info.notice) context.warn(info.notice);
  context.onBuild?.({ inputs: usersInputs({ language, info, build: entry }), failed: false });

  const job = { ...settings, folder: entry.folder };
  const command = (memoryMiB: number, args: string[] = []): string[] => {
    const words = Array.isArray(run) ? fillTemplate(run, job) : run(job, info, memoryMiB);
    return wrapBatchFile([...words, ...args]);
  };
  return { language, info, command, environment: language.environment, source: path, build: entry, isDebug: debug };
}

/** Builds a program of the kit's own, without the user's flags. `path` starts at harness/. */
export function buildKitProgram(context: Context, path: string): Promise<BuiltProgram> {
  return build({ ...context, languages: BUILT_IN_LANGUAGES, onBuild: undefined }, join(kitRoot, "harness", path));
}

/** Describes all that decides a program's behaviour, except the contents of files. It builds nothing. */
export async function describeToolchain(context: Context, source: string): Promise<string> {
  const path = realpathSync(source);
  if (hasBuildScripts(path)) return "its own scripts";
  const { files, language, tool, interpreter } = await findToolchain(context, path);
  const key = cacheKeyOf({ language, tool, includes: [], debug: false, isSubmission: false }, files);
  return JSON.stringify([interpreter?.identity, key]);
}

/** Whether the path is a folder with a `build` or `run` script of its own. */
export function hasBuildScripts(path: string): boolean {
  return pathsIn(path).some((file) => /^(build|run)$/.test(basename(file)) && isFile(file));
}

/** Such a program finds its unknown inputs when it runs, so they are no part of its build. */
function isInterpreted({ build }: Language): boolean {
  return build === undefined || build === "python" || build === "javascript";
}

/** The files that a build read or looked for, without the hundreds of system headers of a C or C++ build. */
export function usersInputs({ language, info, build }: Pick<Program, "language" | "info" | "build">): string[] {
  const { ownFiles = [] } = info;
  const inputs = (build?.inputs ?? []).filter((file) => !isNative(language) || !isFile(file));
  return [...ownFiles, ...inputs];
}

function detectLanguage(context: Context, path: string, files: string[]): Language {
  const language = context.languages.find((one) => files.some((file) => languageOf(context, file) === one));
  if (language) return language;
  const known = context.languages.map(({ extensions }) => extensions[0]).join(" ");
  throw new UnsupportedError(
    `${context.shortPath(path)} is in an unknown language: expected ${known} .ts, or a language from triekit.yaml`,
  );
}

interface Toolchain extends Pick<BuildJob, "language" | "tool"> {
  files: string[];
  interpreter?: Tool;
  /** If an interpreter runs the program, this has its full path. */
  run: Language["run"];
}

async function findToolchain(context: Context, path: string): Promise<Toolchain> {
  const files = filesOf(path);
  const language = detectLanguage(context, path, files);
  const { build, run, tools, versionArgs } = language;
  const compilers = typeof build === "string" ? tools : build?.slice(0, 1);
  const isByInterpreter = Array.isArray(run) && !run[0].includes("{");
  const interpreter = isByInterpreter ? await requireTool(context, path, [run[0]]) : undefined;
  const compiler = compilers && (await requireTool(context, path, compilers, versionArgs));
  const tool = compiler ?? interpreter ?? { path, identity: "" };
  return {
    files,
    language,
    tool,
    interpreter,
    run: isByInterpreter && interpreter ? run.with(0, interpreter.path) : run,
  };
}

function mainSourceOf(sources: string[]): string {
  if (sources.length === 1) return sources[0];
  return (
    sources.find((source) => /^(main|__main__)\./i.test(basename(source))) ??
    sources.find((source) => /\bmain\s*\(|__main__/.test(readText(source))) ??
    sources[0]
  );
}

function cacheKeyOf(
  { language, tool, includes, debug, isSubmission }: Omit<BuildJob, "mainSource" | "sources" | "folder">,
  files: string[],
): CacheKey {
  const { build, run, flags, configFolder, buildVariables } = language;
  const variables = Object.entries(process.env).filter(([name]) => buildVariables?.test(name));
  // A variable can hold a relative path, whose meaning depends on the current folder.
  const cwd = variables.length > 0 ? process.cwd() : "";
  const settings = [build, run, flags, configFolder, includes, debug, isSubmission, variables.sort(), cwd, files];
  return ["program", tool.identity, JSON.stringify(settings)];
}

async function compile(context: Context, job: BuildJob): Promise<BuildOutput> {
  const { build } = job.language;
  if (!build) {
    refuseUtf16(context, job.sources);
    return { inputs: mentionedNeighbours(job), hasUnknownInputs: true };
  }
  try {
    if (typeof build === "string") {
      const compiler = await COMPILERS[build]();
      return await compiler.compile(context, job);
    }
    return await buildByTemplate(context, build, job);
  } catch (error) {
    if (error instanceof CompileError) refuseUtf16(context, isNative(job.language) ? includedFiles(job) : job.sources);
    throw error;
  }
}
