import { join, resolve } from "node:path";
import type { Context } from "../../system/context.ts";
import { CompileError } from "../../system/errors.ts";
import { isFile, isWindows } from "../../system/files.ts";
import type { BuildJob, BuildOutput } from "../../system/language.ts";
import { kitRoot } from "../../system/paths.ts";
import { readText } from "../../system/text.ts";
import { EXECUTABLE } from "../program.ts";
import { withoutComments } from "../source-text.ts";
import { readDependencyFile, runTool } from "../tools.ts";
import { includedFiles, pathVariables } from "./headers.ts";
import { errorsOnly, likelyBugs, WARNING_FLAGS } from "./messages.ts";
import { precompiledHeader } from "./precompiled.ts";
import { isPlainMistake, isUnknownStandard, likeliestFailure, otherStandards, usualStandard } from "./standards.ts";

const KIT_HEADERS = join(kitRoot, "harness/languages/native/include");

/**
 * Linux sets the stack size when a program starts. Other systems fix it at link time, here to 512 MiB. Windows links
 * statically, because another compiler's libstdc++-6.dll may come first on the PATH. Some MinGWs lack -pthread.
 */
const SYSTEM_FLAGS: Partial<Record<NodeJS.Platform, string[]>> = {
  win32: ["-Wl,--stack,536870912", "-static"],
  darwin: ["-Wl,-stack_size,0x20000000"],
};

const DEBUG_FLAGS = ["-Og", "-g", "-fno-omit-frame-pointer", "-include", join(KIT_HEADERS, "library-checks.h")];
/** Older sanitizers crash at some of the addresses that Linux picks for a position-independent program. */
const SANITIZER_FLAGS = ["-fsanitize=address,undefined", ...(process.platform === "linux" ? ["-no-pie"] : [])];

interface Attempt {
  output: string;
  hasSanitizers: boolean;
  /** The files that the compiler read. This is undefined if the build failed. */
  inputs?: string[];
}

/** Compiles C or C++ with the user's `-std`, or else with the first standard that accepts the source. */
export async function compile(context: Context, job: BuildJob): Promise<BuildOutput> {
  const { flags = [], configFolder: cwd = job.folder, key } = job.language;
  const searched = includedFiles(job);
  const ownFiles = searched.filter(isFile);
  const isOwn = (file: string): boolean => ownFiles.includes(resolve(cwd, file));
  const code = withoutComments(ownFiles.map(readText).join("\n"), true);

  const hasUserStandard = flags.some((flag) => /^--?std=/.test(flag));
  const standards = [hasUserStandard ? undefined : usualStandard(key)];
  const failures: string[] = [];
  for (const standard of standards) {
    const { output, inputs, hasSanitizers } = await compileAs(context, job, standard, ownFiles);
    if (inputs) {
      return {
        inputs: [...searched, ...inputs, ...flags.map((flag) => resolve(cwd, flag)).filter(isFile)],
        warnings: likelyBugs(output, isOwn),
        ownFiles,
        hasSanitizers: job.debug ? hasSanitizers : undefined,
      };
    }
    failures.push(output);
    if (failures.length > 1 || hasUserStandard) continue;
    if (isUnknownStandard(output) || !isPlainMistake(output, code, isOwn))
      standards.push(...otherStandards(key, output));
  }
  throw new CompileError(
    context.shortPath(job.mainSource),
    context.shortenPaths(errorsOnly(likeliestFailure(failures))),
  );
}

async function compileAs(
  context: Context,
  job: BuildJob,
  standard: string | undefined,
  ownFiles: string[],
  hasSanitizers = job.debug && !isWindows,
): Promise<Attempt> {
  const { tool, sources, folder, language } = job;
  const cwd = language.configFolder ?? folder;
  const flags = compilerFlags(job, standard, hasSanitizers);
  const header = precompiledHeader(context, job, flags, ownFiles);
  const dependencyFile = join(folder, "main.d");
  const hooks = ["-x", language.key === "c" ? "c" : "c++", join(KIT_HEADERS, "sanitizer-hooks.c"), "-x", "none"];
  const args = [
    ...(header?.flags ?? []),
    ...(hasSanitizers ? hooks : []),
    ...sources,
    ...flags,
    ...["-lm", "-o", join(folder, EXECUTABLE), "-MD", "-MF", dependencyFile, "-MT", "main"],
  ];
  const { failed, output } = await runTool(context, tool.path, args, { cwd, env: pathVariables() });

  const lacksSanitizers = failed && /^\S.*(lib|-l|rt\.)(a|ub)san|^\S.*-fsanitize/m.test(output);
  if (hasSanitizers && lacksSanitizers) return compileAs(context, job, standard, ownFiles, false);
  if (!failed || standard === undefined || standard === usualStandard(language.key)) header?.prepareForNextTime();
  if (failed) return { output, hasSanitizers };
  const inputs = readDependencyFile(dependencyFile, cwd).filter((file) => !header?.contains(file));
  return { output, hasSanitizers, inputs: [...inputs, ...(header?.inputs ?? [])] };
}

function compilerFlags({ language, includes, debug }: BuildJob, standard?: string, hasSanitizers = false): string[] {
  const { flags = [] } = language;
  return [
    ...(standard ? [`-std=${standard}`] : []),
    ...["-O2", "-pipe", "-DONLINE_JUDGE", ...(SYSTEM_FLAGS[process.platform] ?? ["-pthread"])],
    ...(flags.includes("-Werror") ? [] : WARNING_FLAGS),
    ...flags,
    ...includes.flatMap((include) => ["-I", include]),
    ...["-idirafter", KIT_HEADERS],
    ...(debug ? DEBUG_FLAGS : []),
    ...(hasSanitizers ? SANITIZER_FLAGS : []),
  ];
}
