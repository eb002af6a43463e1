import { dirname, sep } from "node:path";
import { isInside, isWindows } from "../system/files.ts";
import { isCheckout, kitRoot } from "../system/places.ts";

/** One word for the user's shell. On Windows that is cmd or PowerShell, and double quotes are what both take. */
function quote(word: string): string {
  if (/^[\p{L}\p{N}_./:=+-]+$/u.test(word.replaceAll(sep, "/"))) return word;
  if (!isWindows) return `'${word.replaceAll("'", "'\\''")}'`;
  // In double quotes PowerShell would still act on $ and `. It alone of the two sets this variable to three folders or more.
  const isPowerShell = (process.env.PSModulePath ?? "").split(";").length >= 3;
  return isPowerShell && /[$`"]/.test(word)
    ? `'${word.replaceAll("'", "''")}'`
    : `"${word.replaceAll('"', '""').replace(/\\+$/, "$&$&")}"`;
}

/** A command line that calls this kit from where the user stands. Flags with no value are left out. */
export function kitCommand(command: string, args: (string | undefined)[], flags: Record<string, unknown> = {}): string {
  const given = Object.entries(flags).flatMap(([flag, value]) =>
    value === undefined ? [] : value === true ? [`--${flag}`] : [`--${flag}`, String(value)],
  );
  return [...caller(command), ...args.filter((word) => word !== undefined), ...given].map(quote).join(" ");
}

function caller(command: string): string[] {
  const here = process.cwd();
  // In PowerShell, plain `npm` is a script that may be blocked, and that drops the `--`.
  const [npm, npx] = isWindows ? ["npm.cmd", "npx.cmd"] : ["npm", "npx"];
  if (isCheckout) return [npm, ...(isInside(kitRoot, here) ? [] : ["--prefix", kitRoot]), "run", command, "--"];
  const isLocal = process.env.npm_command === "exec" || isInside(dirname(dirname(kitRoot)), here);
  return [...(isLocal ? [npx] : []), "triekit", command];
}
