// Finds compilers and interpreters, and runs them.
import { lstatSync, readFileSync, realpathSync } from "node:fs";
import { basename, delimiter, dirname, isAbsolute, resolve } from "node:path";
import { hash } from "../system/cache.ts";
import type { Context } from "../system/context.ts";
import { ignoringErrors, MachineError, UnsupportedError } from "../system/errors.ts";
import { isFile, isWindows, pathsIn, statsOf } from "../system/files.ts";
import type { Tool } from "../system/language.ts";
import { readStart } from "../system/text.ts";

const COMPILE_TIMEOUT_MS = 120_000;

/**
 * Lists every program on the PATH that has one of these names, in the order of the names. A name with a folder is not
 * searched for. `g++-*` stands for names such as `g++-14`, with the newest version first.
 */
function* programsNamed(names: string[]): Generator<string> {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const extensions = isWindows ? [".exe", ".cmd", ".bat", ""] : [""];
  for (const name of names) {
    for (const folder of basename(name) === name ? folders : ["."]) {
      const paths = name.endsWith("*") ? versionsIn(folder, name.slice(0, -1)) : [resolve(folder, name)];
      yield* paths.flatMap((path) => extensions.map((extension) => path + extension)).filter(isProgram);
    }
  }
}

function versionsIn(folder: string, prefix: string): string[] {
  const versionOf = (path: string): number => Number(basename(path).slice(prefix.length));
  const found = pathsIn(folder).filter((path) => basename(path).startsWith(prefix) && versionOf(path) > 0);
  return found.sort((a, b) => versionOf(b) - versionOf(a));
}

function isProgram(path: string): boolean {
  if (!isWindows) return isFile(path);
  // A program from the Microsoft Store is a special link. `stat` fails on it, but `lstat` works.
  return /\.(exe|cmd|bat)$/i.test(path) && ignoringErrors(() => lstatSync(path).isDirectory()) === false;
}

export function findTool(names: string[]): string | undefined {
  return programsNamed(names).next().value;
}

/** Windows can start a batch file only through cmd.exe. */
export function wrapBatchFile([file, ...args]: string[]): string[] {
  return isWindows && /\.(cmd|bat)$/i.test(file) ? ["cmd.exe", "/d", "/c", "call", file, ...args] : [file, ...args];
}

/**
 * Finds the first of these tools that prints its version. This skips the stubs that macOS and Windows have for tools
 * that are not installed. The version also shows when the tool behind a wrapper script has changed.
 */
export async function requireTool(
  context: Context,
  source: string,
  names: string[],
  versionArgs?: string[],
): Promise<Tool> {
  const tool = await context.once(`tool ${names} ${versionArgs}`, async () => {
    for (const path of programsNamed(names)) {
      const version = versionArgs ? await readVersion(wrapBatchFile([path, ...versionArgs])) : "";
      if (version !== undefined) return { path, identity: `${identityOfFile(path)} ${version}` };
    }
  });
  if (tool) return tool;
  const name = names.find((name) => !name.endsWith("*"));
  throw new UnsupportedError(`${context.shortPath(source)} needs ${name}, which is not on the PATH or does not work`);
}

/** The identity must survive a fresh checkout or a new CI machine. An installer keeps a binary's time, but git keeps none. */
function identityOfFile(path: string): string {
  const stats = statsOf(path);
  if (!stats) return path;
  const isScript = /\.(cmd|bat)$/i.test(path) || readStart(path, 2).startsWith("#!");
  const realPath = realpathSync(path);
  const version = isScript ? hash([readFileSync(path)]) : `${stats.size} ${stats.mtimeMs}`;
  return `${realPath} ${version}`;
}

/** This does not use execa, so a command whose builds are all cached does not have to load that package. */
async function readVersion([file, ...args]: string[]): Promise<string | undefined> {
  const { execFile } = await import("node:child_process");
  return new Promise<string | undefined>((done) => {
    const options = { timeout: COMPILE_TIMEOUT_MS, windowsHide: true };
    const child = execFile(file, args, options, (error, stdout, stderr) => done(error ? undefined : stdout + stderr));
    child.stdin?.end();
  }).catch(() => undefined);
}

export interface ToolResult {
  failed: boolean;
  stdout: string;
  /** Standard output and standard error together. */
  output: string;
}

/** Matches a compiler's error that is not the source's fault. Lines that quote the source start with a space. */
const MACHINE_FAULT =
  /^(?=\S).*(No space left on device|Dis[ck] quota exceeded|File too large|File size limit exceeded|Cannot allocate memory|out of memory allocating|Killed signal terminated|internal compiler error|Cannot create temporary file|cannot execute .cc1|while reading precompiled header).*/im;
const NOT_INSTALLED = /^(xcrun: error|xcode-select:|.*Unable to locate a Java Runtime|No Java runtime present).*/m;

/** `failed` means that the source has a mistake. Any other kind of failure is thrown. */
export async function runTool(
  context: Context,
  tool: string,
  args: string[],
  { cwd, env }: { cwd?: string; env?: NodeJS.ProcessEnv } = {},
): Promise<ToolResult> {
  const [{ execa }, { killTree }] = await Promise.all([import("execa"), import("../system/processes.ts")]);
  context.cleanup.throwIfInterrupted();
  const child = execa(tool, args, {
    cwd,
    env: { ...env, LANGUAGE: "en" }, // The kit matches the tool's messages, so they must be in English.
    all: true,
    stdin: "ignore",
    reject: false,
    maxBuffer: 4 << 20,
    detached: !isWindows, // `g++` starts `cc1plus`, and a process group lets us stop both.
  });
  const stop = context.cleanup.deferStop(() => {
    if (child.pid && (!isWindows || child.exitCode === null)) killTree(child.pid);
  });
  const startedAt = performance.now();
  const timer = setTimeout(stop, COMPILE_TIMEOUT_MS);
  const { failed, stdout, all: output = "", exitCode, isMaxBuffer, signal, code } = await child;
  clearTimeout(timer);
  stop();
  context.cleanup.throwIfInterrupted();

  if (!failed || isMaxBuffer) return { failed, stdout, output };
  const stubMessage = output.match(NOT_INSTALLED)?.[0];
  if (stubMessage) throw new UnsupportedError(`${tool} is not installed: ${stubMessage}`);
  let fault = exitCode === undefined ? (signal ?? code) : output.match(MACHINE_FAULT)?.[0];
  if (performance.now() - startedAt >= COMPILE_TIMEOUT_MS) fault = `it took over ${COMPILE_TIMEOUT_MS / 1000} s`;
  if (fault) throw new MachineError(`${basename(tool)} could not finish: ${fault}`);
  return { failed, stdout, output: output || `${basename(tool)} ended with exit code ${exitCode}` };
}

/**
 * Reads the files that a compiler listed in Makefile syntax. An old MinGW writes non-ASCII names in a code page, so
 * names that do not exist are dropped. Those are the user's own headers, which native/headers.ts finds anyway.
 * A `..` stays in its path, because its meaning changes with the links before it.
 */
export function readDependencyFile(file: string, cwd: string): string[] {
  const rules = isFile(file) ? readFileSync(file, "utf8").replace(/\\\r?\n/g, " ") : "";
  const words = rules.match(/(?:\\[ \t]|[^ \t\r\n])+/g) ?? [];
  const names = words.map((word) => word.replace(/\\([ \t#:])/g, "$1").replaceAll("$$", "$"));
  const paths = names.map((name) => {
    if (isWindows) return resolve(cwd, name);
    return isAbsolute(name) ? name : `${cwd}/${name}`;
  });
  return paths.filter((path) => isFile(path) && !path.startsWith(dirname(file)));
}
