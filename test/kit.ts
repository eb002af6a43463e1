import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { execa } from "execa";
import { findTool } from "../harness/languages/tools.ts";
import { allProblems } from "../harness/problem/find.ts";
import { readSettings } from "../harness/problem/problem.ts";
import { kitRoot } from "../harness/system/places.ts";

export { kitRoot };

/** The kit's own, and none that a user of this checkout has added. */
export const kitProblems = allProblems().filter(({ folder }) => readSettings(folder).settings.lesson);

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

/** A new folder with these files. Its awkward name makes every test one of quoting too. */
export function folderWith(files = {}) {
  return write(mkdtempSync(join(process.env.TRIEKIT_TEST_FOLDER, "my 题解's $x-")), files);
}

export function run(file, args, options = {}) {
  const env = { INIT_CWD: undefined, npm_lifecycle_event: undefined, ...options.env };
  return execa(file, args, { reject: false, stripFinalNewline: false, cwd: kitRoot, ...options, env });
}

export function triekit(args, options = {}) {
  return run(process.execPath, [join(kitRoot, "harness/launch.js"), ...args], options);
}

/** The first run of a JSON report, with the exit code and standard error. */
export async function judged(args, options = {}) {
  const { stdout, stderr, exitCode } = await triekit(["judge", ...args, "--json"], options);
  return { ...(stdout && JSON.parse(stdout).runs[0]), stderr, exitCode };
}

/** The JSON report of `stress` or `shrink`, likewise. */
export async function hunted(args, options = {}) {
  const { stdout, stderr, exitCode } = await triekit([...args, "--json"], options);
  return { ...(stdout && JSON.parse(stdout)), stderr, exitCode };
}

/** The lines of standard error, but for the one that any machine without a compiler gets. */
export const linesOf = (stderr) => stderr.split(/\r?\n/).filter((line) => line && !line.includes("fallback meter"));

export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync("/proc") || !readFileSync(`/proc/${pid}/status`, "utf8").includes("zombie");
  } catch {
    return false;
  }
}
