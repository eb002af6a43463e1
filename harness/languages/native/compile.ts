import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import type { Context } from "../../system/context.ts";
import { CompileError } from "../../system/errors.ts";
import { isFile, isWindows } from "../../system/files.ts";
import type { BuildJob, BuildOutput } from "../../system/language.ts";
import { mapInOrder } from "../../system/pool.ts";
import { readText } from "../../system/text.ts";
import { remove, rename } from "../../system/writing.ts";
import { EXECUTABLE } from "../program.ts";
import { withoutComments } from "../source-text.ts";
import { readDependencyFile, runTool } from "../tools.ts";
import { includedFiles, KIT_HEADERS, pathVariables } from "./headers.ts";
import { errorsOnly, likelyBugs, WARNING_FLAGS, withHeaderAdvice } from "./messages.ts";
import { precompiledHeader } from "./precompiled.ts";
import { isTypo, likeliestFailure, STANDARDS } from "./standards.ts";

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

/** The compiler lists the headers that it read, but not the libraries, plug-ins or further flags that these bring in. */
const READS_OTHER_FILES =
  /^(@|-[LBT]|-l(?!(m|pthread|stdc\+\+)$)|-W[la],(?!--stack|-stack_size|-z,stack-?size)|-Xlinker|--?specs|-fplugin|-fprofile-use)/;

/** One build of the user's files. */
interface NativeJob extends BuildJob {
  cwd: string;
  ownFiles: string[];
  /** The text of those files, without comments. */
  code: string;
  hasSanitizers: boolean;
}

interface Attempt {
  output: string;
  hasSanitizers: boolean;
  executable: string;
  /** The files that the compiler read. This is undefined if the build failed. */
  inputs?: string[];
}

/** Compiles C or C++ with the user's `-std`, or else with the first standard that accepts the source. */
export async function compile(context: Context, buildJob: BuildJob): Promise<BuildOutput> {
  const { flags = [], configFolder: cwd = buildJob.folder } = buildJob.language;
  const searched = includedFiles(buildJob);
  const ownFiles = searched.filter(isFile);
  const code = withoutComments(ownFiles.map(readText).join("\n"));
  const job = { ...buildJob, cwd, ownFiles, code, hasSanitizers: buildJob.debug && !isWindows };

  const failures: string[] = [];
  for await (const { output, inputs, executable, hasSanitizers } of attempts(context, job)) {
    if (!inputs) {
      failures.push(output);
      continue;
    }
    rename(executable, join(job.folder, EXECUTABLE));
    return {
      inputs: [...searched, ...inputs, ...flags.map((flag) => resolve(cwd, flag)).filter(isFile)],
      warnings: likelyBugs(output, (file) => ownFiles.includes(resolve(cwd, file))),
      ownFiles,
      hasUnknownInputs: flags.some((flag) => READS_OTHER_FILES.test(flag)) || job.language.readsOtherFiles?.test(code),
      hasSanitizers: job.debug ? hasSanitizers : undefined,
    };
  }
  const output = context.shortenPaths(errorsOnly(likeliestFailure(failures)));
  throw new CompileError(context.shortPath(job.mainSource), withHeaderAdvice(output, "\n"));
}

async function* attempts(context: Context, job: NativeJob): AsyncGenerator<Attempt> {
  const { key, flags = [] } = job.language;
  const hasUserStandard = flags.some((flag) => /^--?std=/.test(flag));
  const first = await compileAs(context, job, hasUserStandard ? undefined : STANDARDS[key].usual);
  yield first;
  if (hasUserStandard) return;
  // C compiles so fast that all its standards are always tried.
  const libraryOf = (standard: string): Promise<string | undefined> => readLibrary(context, job, standard);
  if (key === "cpp" && (await isTypo(first.output, job.code, libraryOf))) return;
  if (context.terminal.hasStatusLine) context.terminal.showProgress("it does not build; trying other standards", true);
  const compileOther = (standard: string): Promise<Attempt> => compileAs(context, job, standard);
  yield* mapInOrder(STANDARDS[key].others, availableParallelism(), compileOther, ({ inputs }) => inputs !== undefined);
}

async function compileAs(context: Context, job: NativeJob, standard?: string): Promise<Attempt> {
  const { tool, sources, folder, language, cwd, hasSanitizers } = job;
  const flags = compilerFlags(job, standard);
  const isUsual = standard === undefined || standard === STANDARDS[language.key].usual;
  const header = await precompiledHeader(context, job, flags, isUsual && context.buildsMany === true);
  // Several standards are tried at once, so each has its own output files.
  const executable = join(folder, `${standard}-${EXECUTABLE}`);
  const dependencyFile = join(folder, `${standard}-main.d`);
  const hooks = ["-x", language.key === "c" ? "c" : "c++", join(KIT_HEADERS, "sanitizer-hooks.c"), "-x", "none"];
  const args = [
    ...(header?.flags ?? []),
    ...(hasSanitizers ? hooks : []),
    ...sources,
    ...flags,
    "-lm",
    "-o",
    executable,
    "-MD",
    "-MF",
    dependencyFile,
    "-MT",
    "main",
  ];
  const { failed, output } = await runTool(context, tool.path, args, { cwd, env: pathVariables() });

  const lacksSanitizers = failed && /^\S.*(lib|-l|rt\.)(a|ub)san|^\S.*-fsanitize/m.test(output);
  if (hasSanitizers && lacksSanitizers) return compileAs(context, { ...job, hasSanitizers: false }, standard);
  if (!failed || isUsual) header?.prepareForNextTime();
  if (failed) return { output, hasSanitizers, executable };
  const inputs = readDependencyFile(dependencyFile, cwd).filter((file) => !header?.contains(file));
  return { output, hasSanitizers, executable, inputs: [...inputs, ...(header?.inputs ?? [])] };
}

/** Preprocesses the source, and returns the text that came from headers that are not the user's. */
async function readLibrary(context: Context, job: NativeJob, standard: string): Promise<string | undefined> {
  const file = join(job.folder, `${standard}.ii`);
  const args = [job.mainSource, ...compilerFlags({ ...job, hasSanitizers: false }, standard), "-E", "-dD", "-o", file];
  const { failed } = await runTool(context, job.tool.path, args, { cwd: job.cwd, env: pathVariables() });
  if (failed) return undefined;
  // A line such as `# 1 "vector" 1 3` starts each part, and the flag 3 marks a system header.
  const parts = readText(file).split(/^(?=# \d+ ")/m);
  remove(file);
  return parts.filter((part) => /^# \d+ ("<built-in>"|".*"( [12])? 3)/.test(part)).join("");
}

function compilerFlags({ language, includes, debug, code, hasSanitizers }: NativeJob, standard?: string): string[] {
  const { flags = [] } = language;
  const usesPolicyContainers = /#\s*include\s*[<"](ext\/pb_ds\/|bits\/extc\+\+)/.test(code);
  return [
    ...(standard ? [`-std=${standard}`] : []),
    "-O2",
    "-pipe",
    "-DONLINE_JUDGE",
    ...(SYSTEM_FLAGS[process.platform] ?? ["-pthread"]),
    ...(flags.includes("-Werror") ? [] : WARNING_FLAGS),
    ...flags,
    ...includes.flatMap((include) => ["-I", include]),
    "-idirafter",
    KIT_HEADERS,
    ...(debug ? DEBUG_FLAGS : []),
    ...(debug && usesPolicyContainers ? ["-DTRIEKIT_USES_PB_DS"] : []),
    ...(hasSanitizers ? SANITIZER_FLAGS : []),
  ];
}
