import { lstatSync, readFileSync, realpathSync } from "node:fs";
import { basename, delimiter, join, resolve } from "node:path";
import { MachineError, UnsupportedError } from "../system/errors.ts";
import { isFile, isWindows, pathsIn, statsOf } from "../system/files.ts";
import type { Tool } from "./language.ts";

const COMPILE_TIMEOUT_MS = 120_000;

/**
 * Every program of these names on the PATH, the first name's first. A name with a folder in it is taken as it is.
 * `g++-*` stands for `g++-14` and the like, the newest first.
 */
function* programsCalled(names: string[]): Generator<string> {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const endings = isWindows ? [".exe", ".cmd", ".bat", ""] : [""];
  for (const name of names) {
    for (const folder of basename(name) === name ? folders : ["."]) {
      const paths = name.endsWith("*") ? numbered(folder, name.slice(0, -1)) : [resolve(folder, name)];
      yield* paths.flatMap((path) => endings.map((ending) => path + ending)).filter(isProgram);
    }
  }
}

function numbered(folder: string, stem: string): string[] {
  const numberOf = (path: string): number => Number(basename(path).slice(stem.length));
  const found = pathsIn(folder).filter((path) => basename(path).startsWith(stem) && numberOf(path) > 0);
  return found.sort((a, b) => numberOf(b) - numberOf(a));
}

function isProgram(path: string): boolean {
  if (!isWindows) return isFile(path);
  try {
    // The Microsoft Store's programs are links that only lstat can look at.
    return /\.(exe|cmd|bat)$/i.test(path) && !lstatSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function findTool(names: string[]): string | undefined {
  for (const path of programsCalled(names)) return path;
  return undefined;
}

/** Windows starts a batch file only through cmd. */
export function startable([file, ...args]: string[]): string[] {
  return isWindows && /\.(cmd|bat)$/i.test(file) ? ["cmd.exe", "/d", "/c", "call", file, ...args] : [file, ...args];
}

const identified = new Map<string, Promise<Tool | undefined>>();

/**
 * The first of these tools that works. Asking for its version looks behind a wrapper or a version manager, and passes
 * over the stubs that macOS and Windows have in the place of a tool that is not installed.
 */
export function workingTool(names: string[], version?: string[]): Promise<Tool | undefined> {
  const key = String([names, version]);
  if (!identified.has(key)) identified.set(key, identify(names, version));
  return identified.get(key) as Promise<Tool | undefined>;
}

async function identify(names: string[], version?: string[]): Promise<Tool | undefined> {
  for (const path of programsCalled(names)) {
    const said = version ? await askVersion(startable([path, ...version])) : "";
    const stats = statsOf(path);
    if (said !== undefined) return { path, identity: `${stats && realpathSync(path)} ${stats?.ctimeMs} ${said}` };
  }
  return undefined;
}

/** Not by execa, since a run that finds all its builds in the cache need not load that. */
async function askVersion([file, ...args]: string[]): Promise<string | undefined> {
  const { execFile } = await import("node:child_process");
  return new Promise<string | undefined>((done) => {
    const options = { timeout: COMPILE_TIMEOUT_MS, windowsHide: true };
    execFile(file, args, options, (error, stdout, stderr) => done(error ? undefined : stdout + stderr)).stdin?.end();
  }).catch(() => undefined);
}

export interface ToolResult {
  failed: boolean;
  stdout: string;
  /** Both streams. */
  message: string;
}

/** What a compiler says when the fault is not the source's. A line that quotes the source starts with a blank. */
const MACHINE_TROUBLE =
  /^(?=\S).*(No space left on device|Dis[ck] quota exceeded|File too large|File size limit exceeded|Cannot allocate memory|out of memory allocating|Killed signal terminated|internal compiler error|Cannot create temporary file|cannot execute .cc1|while reading precompiled header).*/im;
const NOT_INSTALLED = /^(xcrun: error|xcode-select:|.*Unable to locate a Java Runtime|No Java runtime present).*/m;

/** Fails only for a fault of the source's. All else is thrown. */
export async function callTool(
  tool: string,
  args: string[],
  { cwd, env }: { cwd?: string; env?: NodeJS.ProcessEnv } = {},
): Promise<ToolResult> {
  const { execa } = await import("execa"); // Only on a cache miss: the import takes longer than a warm `solve`.
  const {
    failed,
    stdout,
    all = "",
    exitCode,
    isMaxBuffer,
    timedOut,
    signal,
    code,
  } = await execa(tool, args, {
    cwd,
    env: { ...env, LANGUAGE: "en" }, // We read some of what it says.
    all: true,
    stdin: "ignore",
    reject: false,
    timeout: COMPILE_TIMEOUT_MS,
    maxBuffer: 4 << 20,
  });
  if (!failed || isMaxBuffer) return { failed, stdout, message: all };
  if (NOT_INSTALLED.test(all)) throw new UnsupportedError(`${tool} is not installed: ${all.match(NOT_INSTALLED)?.[0]}`);
  const stopped = timedOut ? `it took over ${COMPILE_TIMEOUT_MS / 1000} s` : (signal ?? code);
  const trouble = exitCode === undefined || timedOut ? stopped : all.match(MACHINE_TROUBLE)?.[0];
  if (trouble) throw new MachineError(`${basename(tool)} could not finish: ${trouble}`);
  return { failed, stdout, message: all || `${basename(tool)} ended with exit code ${exitCode}` };
}

/**
 * The files that a compiler lists in make's syntax, if it wrote such a list. An old MinGW writes it in the system's
 * code page, so names that lead nowhere are left out: those are the user's own files, which we find by ourselves too.
 */
export function readDependencies(file: string, cwd: string): string[] {
  const rules = isFile(file) ? readFileSync(file, "utf8").replace(/\\\r?\n/g, " ") : "";
  return (rules.match(/(?:\\[ \t]|[^ \t\r\n])+/g) ?? [])
    .map((word) => resolve(cwd, word.replace(/\\([ \t#:])/g, "$1").replaceAll("$$", "$")))
    .filter((path) => isFile(path) && !path.startsWith(join(file, "..")));
}
