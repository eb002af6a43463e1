import { join, resolve } from "node:path";
import { CompileError } from "../../system/errors.ts";
import { isFile, isWindows } from "../../system/files.ts";
import { kitRoot, shortPath } from "../../system/places.ts";
import { readText, withoutComments } from "../../system/text.ts";
import { EXECUTABLE, type Job, writeNotes } from "../language.ts";
import { callTool, readDependencies } from "../tools.ts";
import { includedFiles, pathVariables } from "./headers.ts";
import { errorsOnly, likelyBugs, WARNING_FLAGS } from "./messages.ts";
import { precompiledHeader } from "./precompiled.ts";
import { isPlainMistake, isUnknownStandard, likeliestFailure, otherStandards, usualStandard } from "./standards.ts";

const OUR_HEADERS = join(kitRoot, "harness/languages/native/include");

/**
 * Linux sets the stack when a program starts. Elsewhere it is fixed at link time, here to 512 MiB. On Windows, another
 * compiler's libstdc++-6.dll may come first on the PATH, and some MinGWs have no library for -pthread.
 */
const SYSTEM_FLAGS: Partial<Record<NodeJS.Platform, string[]>> = {
  win32: ["-Wl,--stack,536870912", "-static"],
  darwin: ["-Wl,-stack_size,0x20000000"],
};

const LIBRARY_CHECKS = ["-Og", "-g", "-fno-omit-frame-pointer", "-include", join(OUR_HEADERS, "library-checks.h")];
/** Older sanitizers cannot start at some of the addresses that Linux picks for a position-independent program. */
const SANITIZERS = ["-fsanitize=address,undefined", ...(process.platform === "linux" ? ["-no-pie"] : [])];

/** Compiles C or C++, by the user's standard or else by the first that takes it. */
export async function compileNative(job: Job): Promise<string[]> {
  const { tool, entry, sources, folder, language, includes, debug } = job;
  const { flags: own = [], home: cwd = folder } = language;
  const looked = includedFiles(job);
  const ownFiles = looked.filter(isFile);
  const isOwn = (file: string): boolean => ownFiles.includes(resolve(cwd, file));
  const code = withoutComments(ownFiles.map(readText).join("\n"), true);
  const dependencies = join(folder, "main.d");
  let hasSanitizers = debug && !isWindows;

  const attempt = async (standard?: string): Promise<{ message: string; inputs?: string[] }> => {
    const flags = [
      ...(standard ? [`-std=${standard}`] : []),
      ...["-O2", "-pipe", "-DONLINE_JUDGE", ...(SYSTEM_FLAGS[process.platform] ?? ["-pthread"])],
      ...(own.includes("-Werror") ? [] : WARNING_FLAGS),
      ...own,
      ...includes.flatMap((include) => ["-I", include]),
      ...["-idirafter", OUR_HEADERS],
      ...(debug ? LIBRARY_CHECKS : []),
      ...(hasSanitizers ? SANITIZERS : []),
    ];
    const header = precompiledHeader(job, flags, ownFiles);
    const output = ["-lm", "-o", join(folder, EXECUTABLE), "-MD", "-MF", dependencies, "-MT", "main"];
    const hooks = hasSanitizers
      ? ["-x", language.key === "c" ? "c" : "c++", join(OUR_HEADERS, "sanitizer-hooks.c"), "-x", "none"]
      : [];
    const args = [...(header?.flags ?? []), ...hooks, ...sources, ...flags, ...output];
    const { failed, message } = await callTool(tool.path, args, { cwd, env: pathVariables() });
    if (failed && hasSanitizers && /^\S.*(lib|-l|rt\.)(a|ub)san|^\S.*-fsanitize/m.test(message)) {
      hasSanitizers = false;
      return attempt(standard);
    }
    if (!failed || standard === undefined || standard === usualStandard(language.key)) header?.prepareForNextTime();
    if (failed) return { message };
    const found = readDependencies(dependencies, cwd).filter((file) => !header?.isOurs(file));
    return { message, inputs: [...found, ...(header?.inputs ?? [])] };
  };

  const isChosen = own.some((flag) => /^--?std=/.test(flag));
  const standards = [isChosen ? undefined : usualStandard(language.key)];
  const failures: string[] = [];
  for (const standard of standards) {
    const { message, inputs } = await attempt(standard);
    if (inputs) {
      writeNotes(folder, {
        warnings: likelyBugs(message, isOwn),
        ownFiles,
        hasSanitizers: debug ? hasSanitizers : undefined,
      });
      return [...looked, ...inputs, ...own.map((flag) => resolve(cwd, flag)).filter(isFile)];
    }
    failures.push(message);
    // An older standard's plain mistake may be none: it does not know the later names.
    if (isChosen || (failures.length === 1 && !isUnknownStandard(message) && isPlainMistake(message, code, isOwn)))
      break;
    if (failures.length === 1) standards.push(...otherStandards(language.key, message));
  }
  throw new CompileError(shortPath(entry), errorsOnly(likeliestFailure(failures)));
}
