import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { execa } from "execa";
import { runKit } from "../harness/kit.ts";
import { BUILT_IN_LANGUAGES } from "../harness/languages/table.ts";
import { findTool } from "../harness/languages/tools.ts";
import { createContext } from "../harness/system/context.ts";
import { kitRoot } from "../harness/system/paths.ts";
import { Terminal } from "../harness/system/terminal.ts";

export { kitRoot };

const KIT_IDS = [
  "cses1731",
  "hdu1251",
  "hdu1671",
  "hdu2222",
  "hdu5687",
  "kickstart-bundling",
  "luogu4735",
  "luogu6623",
  "poj2001",
  "poj2418",
  "poj3691",
  "set-xor-min",
];

/** A user of this checkout may have added other problems, and these tests must pass then too. */
export const kitProblems = KIT_IDS.map((id) => ({ id, folder: join(kitRoot, "problems", id) }));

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

/** Makes a checkout of the kit that a test may change. Of the problems, it has only these. */
export function cloneWith(...ids) {
  const root = folderWith();
  const settings = ["package.json", "tsconfig.json", "vitest.config.ts", ".npmrc"];
  const problems = ["generating.ts", ...ids].map((name) => `problems/${name}`);
  for (const path of ["harness", "lib", ...settings, ...problems])
    cpSync(join(kitRoot, path), join(root, path), { recursive: true });
  symlinkSync(join(kitRoot, "node_modules"), join(root, "node_modules"), "junction");
  const kit = (...args) => run(process.execPath, ["harness/launch.js", ...args], { cwd: root });
  return { root, kit };
}

/** The JSON report of a command, together with its exit code and its standard error. */
export async function reportOf(args, options = {}) {
  const { stdout, stderr, exitCode } = await triekit([...args, "--json"], options);
  const report = stdout ? JSON.parse(stdout) : {};
  return { ...report, notices: report.notices?.filter(isAboutTest), stderr, exitCode };
}

/** The first run in the JSON report of `judge`. */
export async function judged(args, options = {}) {
  const { runs, stderr, exitCode } = await reportOf(["judge", ...args], options);
  return { ...runs?.[0], stderr, exitCode };
}

/** Every machine without a C compiler gets one more warning. */
const isAboutTest = (warning) => !warning.includes("fallback meter");

export const linesOf = (stderr) => stderr.split(/\r?\n/).filter((line) => line && isAboutTest(line));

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
