import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { execa } from "execa";
import { findTool } from "../harness/languages/tools.ts";
import { kitRoot } from "../harness/system/places.ts";

export { kitRoot };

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
  const env = { INIT_CWD: undefined, ...options.env };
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

export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return !existsSync("/proc") || !readFileSync(`/proc/${pid}/status`, "utf8").includes("zombie");
  } catch {
    return false;
  }
}
