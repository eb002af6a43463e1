import { dirname, sep } from "node:path";
import { isInside } from "../system/files.ts";
import { isCheckout, kitRoot } from "../system/places.ts";

/** One word for the user's shell: a POSIX one, or PowerShell on Windows. */
function quote(word: string): string {
  if (/^[\p{L}\p{N}_./:=+-]+$/u.test(word.replaceAll(sep, "/"))) return word;
  return `'${word.replaceAll("'", process.platform === "win32" ? "''" : "'\\''")}'`;
}

/** A command line that calls this kit from where the user stands. */
export function kitCommand(command: string, args: string[]): string {
  return [...caller(command), ...args].map(quote).join(" ");
}

function caller(command: string): string[] {
  const here = process.cwd();
  if (isCheckout) return ["npm", ...(isInside(kitRoot, here) ? [] : ["--prefix", kitRoot]), "run", command, "--"];
  const isLocal = process.env.npm_command === "exec" || isInside(dirname(dirname(kitRoot)), here);
  return [...(isLocal ? ["npx"] : []), "triekit", command];
}
