import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { execa } from "execa";
import { runKit } from "../harness/kit.ts";
import { BUILT_IN_LANGUAGES } from "../harness/languages/table.ts";
import { findTool } from "../harness/languages/tools.ts";
import { createContext } from "../harness/system/context.ts";
import { isFile, pathsIn } from "../harness/system/files.ts";
import { kitRoot } from "../harness/system/paths.ts";
import { Terminal } from "../harness/system/terminal.ts";

export { kitRoot };

/** Only the kit's own problems have a `lesson`. A user of this checkout may have added others. */
export const kitProblems = pathsIn(join(kitRoot, "problems"))
  .map((folder) => ({ id: basename(folder), folder, settings: join(folder, "problem.yaml") }))
  .filter(({ settings }) => isFile(settings) && /^lesson:/m.test(readFileSync(settings, "utf8")));

export const isWindows = process.platform === "win32";

/** A solution that prints its input. */
export const ECHO = 'process.stdout.write(require("fs").readFileSync(0));';

/** The two files of a case. */
export const pair = (name, input, answer = input) => ({ [`${name}.in`]: input, [`${name}.ans`]: answer });

export const has = (tool) => findTool([tool]) !== undefined;

export function write(folder, files) {
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

/** Makes a new folder with these files. Its name has awkward characters, so every test also tests quoting. */
export function folderWith(files = {}) {
  return write(mkdtempSync(join(process.env.TRIEKIT_TEST_FOLDER, "my 题解's $x-")), files);
}

/** A context that collects what is printed in `printed`. */
export function testContext(printed = { stdout: "", stderr: "" }) {
  const stream = (name) => ({
    write(data) {
      printed[name] += data;
    },
  });
  return createContext(new Terminal({ stdout: stream("stdout"), stderr: stream("stderr") }), BUILT_IN_LANGUAGES);
}

/** Runs a command inside the test's process. The folder and the environment are global, so calls must not overlap. */
export async function triekit(args, { cwd = kitRoot, env = {} } = {}) {
  const before = {
    cwd: process.cwd(),
    env: Object.fromEntries(Object.keys(env).map((key) => [key, process.env[key]])),
  };
  const printed = { stdout: "", stderr: "" };
  const enter = ({ cwd, env }) => {
    process.chdir(cwd);
    for (const [name, value] of Object.entries(env)) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  };
  enter({ cwd, env });
  const exitCode = await runKit(testContext(printed), args).finally(() => enter(before));
  return { ...printed, exitCode };
}

export function run(file, args, options = {}) {
  const env = { INIT_CWD: undefined, npm_lifecycle_event: undefined, ...options.env };
  return execa(file, args, { reject: false, stripFinalNewline: false, cwd: kitRoot, ...options, env });
}

/** Runs a command as a process of its own, for the tests that need standard input, signals or a long-running kit. */
export function spawnKit(args, options = {}) {
  return run(process.execPath, [join(kitRoot, "harness/launch.js"), ...args], options);
}

/** The JSON report of a command, together with its exit code and its standard error. */
export async function reportOf(args, options = {}) {
  const { stdout, stderr, exitCode } = await triekit([...args, "--json"], options);
  return { ...(stdout && JSON.parse(stdout)), stderr, exitCode };
}

/** The first run in the JSON report of `judge`. */
export async function judged(args, options = {}) {
  const { runs, stderr, exitCode } = await reportOf(["judge", ...args], options);
  return { ...runs?.[0], stderr, exitCode };
}

/** The lines of standard error, without the warning that every machine without a C compiler gets. */
export const linesOf = (stderr) => stderr.split(/\r?\n/).filter((line) => line && !line.includes("fallback meter"));

/** Returns the number in a file once a program has written it. */
export const readNumber = (file) => (existsSync(file) && Number(readFileSync(file, "utf8"))) || undefined;

export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync("/proc") || !readFileSync(`/proc/${pid}/status`, "utf8").includes("zombie");
  } catch {
    return false;
  }
}
