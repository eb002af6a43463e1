import { sep } from "node:path";
import type { Context } from "./context.ts";
import { isInside, isWindows } from "./files.ts";
import { isCheckout, kitRoot } from "./paths.ts";

/** Quotes one word for the user's shell. On Windows that is cmd or PowerShell, and both accept double quotes. */
export function quote(word: string): string {
  if (/^[\p{L}\p{N}_./:=+-]+$/u.test(word.replaceAll(sep, "/"))) return word;
  if (!isWindows) return `'${word.replaceAll("'", "'\\''")}'`;
  // PowerShell expands $ and ` inside double quotes. Unlike cmd, it puts at least three folders in this variable.
  const isPowerShell = (process.env.PSModulePath ?? "").split(";").length >= 3;
  if (isPowerShell && /[$`"]/.test(word)) return `'${word.replaceAll("'", "''")}'`;
  const escaped = word.replaceAll('"', '""').replace(/\\+$/, "$&$&");
  return `"${escaped}"`;
}

/** Builds a command line that the user can paste in the current folder. Undefined arguments and flags are left out. */
export function kitCommand(command: string, args: (string | undefined)[], flags: Record<string, unknown> = {}): string {
  const words = [...caller(command), ...args.filter((word) => word !== undefined)];
  for (const [flag, value] of Object.entries(flags)) {
    if (value === undefined) continue;
    words.push(`--${flag}`);
    if (value !== true) words.push(String(value));
  }
  if (words.at(-1) === "--") words.pop();
  return words.map(quote).join(" ");
}

/** Each message about an input with no answer ends with the call that runs it anyway. */
export function adviceOnTiming(source = "SOURCE", input = "INPUT"): string {
  return `To only time a run: ${kitCommand("judge", [source, input])}`;
}

/** Advice must be something that the user can do with the command that gave it. */
export function suggestFlags({ commentMark }: Context, flags: string): string {
  return commentMark ? `add the comment ${quotedComment(commentMark, flags)}` : `give ${flags}`;
}

export function quotedComment(mark: string, flags: string): string {
  return `"${mark} triekit: ${flags}"`;
}

function caller(command: string): string[] {
  const here = process.cwd();
  // In PowerShell, plain `npm` is a script that may be blocked, and that drops the `--`.
  const npm = isWindows ? "npm.cmd" : "npm";
  const npx = isWindows ? "npx.cmd" : "npx";
  // `npm install --global .` makes a link to the checkout, and Node was then started on that link.
  const started = process.argv[1] ?? "";
  const isLinked = /[\\/]triekit$|node_modules[\\/]triekit[\\/]/.test(started);
  if (isCheckout && !isLinked) {
    const prefix = isInside(kitRoot, here) ? [] : ["--prefix", kitRoot];
    return [npm, ...prefix, "run", command, "--"];
  }
  const project = started.match(/^(.*?)[\\/]node_modules[\\/]/)?.[1];
  const isLocal = process.env.npm_command === "exec" || (project !== undefined && isInside(project, here));
  return isLocal ? [npx, "triekit", command] : ["triekit", command];
}
