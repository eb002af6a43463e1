import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { CompileError } from "../system/errors.ts";
import { shortPath } from "../system/places.ts";
import { EXECUTABLE, type Job } from "./job.ts";
import { callTool } from "./tools.ts";

/** Linux sets the stack when a program starts. Elsewhere it is fixed at link time, here to 512 MiB. */
const STACK_FLAGS: Partial<Record<NodeJS.Platform, string[]>> = {
  win32: ["-Wl,--stack,536870912"],
  darwin: ["-Wl,-stack_size,0x20000000"],
};

/**
 * Compiles C or C++ by the first standard that takes it. Judges differ: `gets`, or a global named `data`,
 * builds on HDU but not as C++17, and must not be a CE here.
 */
export async function compileNative({ tool, entry, sources, folder }: Job, standards: string[]): Promise<string[]> {
  const dependencies = join(folder, "main.d");
  const files = sources.map((source) => shortPath(source).replace(/^[-@]/, "./$&"));
  const output = ["-o", join(folder, EXECUTABLE), "-MMD", "-MF", dependencies, "-MT", "main"];
  const flags = ["-O2", "-pipe", "-DONLINE_JUDGE", "-pthread", "-lm", ...(STACK_FLAGS[process.platform] ?? [])];
  const messages: string[] = [];
  for (const standard of standards) {
    const { failed, message } = await callTool(tool, [`-std=${standard}`, ...files, ...output, ...flags]);
    if (!failed) return prerequisites(readFileSync(dependencies, "utf8"));
    messages.push(message);
  }
  // The standard with the fewest errors is the one that the author meant.
  const errors = (message: string): number => message.split("error").length;
  throw new CompileError(shortPath(entry), messages.sort((a, b) => errors(a) - errors(b))[0]);
}

/** The files that a rule in make's syntax lists. */
function prerequisites(rule: string): string[] {
  const words = rule.replace(/^main:|\\\r?\n/g, " ").match(/(?:\\[ \t]|[^ \t\r\n])+/g) ?? [];
  return words.map((word) => resolve(word.replace(/\\([ \t#:])/g, "$1").replaceAll("$$", "$")));
}
