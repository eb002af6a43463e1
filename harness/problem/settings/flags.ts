// The flags that change how a solution is judged. The command line takes them, and so does a `triekit:` comment.
import { type Command, InvalidArgumentError, Option } from "commander";
import type { SettingFlags } from "../problem.ts";

/** The name may have no folder, so that it cannot lead out of the solution's working directory. */
export const FILE_NAME = /^(?!\.+$)[^/\\:\p{Cc}]+$/u;

export function withSettingFlags(command: Command): Command {
  const compare = new Option("--compare <way>", "how outputs are compared; tokens accepts Yes for YES");
  return command
    .option("--time-limit <seconds>", "CPU time for each case", parsePositive)
    .option("--memory-limit <mib>", "peak memory for each case", parsePositive)
    .option("--tolerance <error>", "accept numbers with this absolute or relative error", parsePositive)
    .addOption(compare.choices(["lines", "tokens", "exact"]))
    .option("--checker <file>", "a program that decides whether an output is right")
    .option("--interactor <file>", "a program that talks with the solution")
    .option("--input-file <name>", "the solution reads this file, and not standard input", parseFileName)
    .option("--output-file <name>", "the solution writes this file, and not standard output", parseFileName)
    .option("--format <file>", "the file that describes a legal input");
}

/** The flags as `kitCommand` takes them, for a command that repeats this one. */
export function repeatedFlags(flags: SettingFlags & { debug?: boolean }): Record<string, unknown> {
  const { checker, interactor, tolerance, compare, format, debug } = flags;
  const files = { "input-file": flags.inputFile, "output-file": flags.outputFile };
  const limits = { "time-limit": flags.timeLimit, "memory-limit": flags.memoryLimit };
  return { checker, interactor, tolerance, compare, format, ...files, ...limits, debug };
}

function parsePositive(text: string): number {
  if (/^\d*\.?\d+(e[-+]?\d+)?$/i.test(text) && Number(text) > 0 && Number(text) <= 1e6) return Number(text);
  throw new InvalidArgumentError("Expected a number above 0, up to a million.");
}

function parseFileName(text: string): string {
  if (FILE_NAME.test(text)) return text;
  throw new InvalidArgumentError("Expected a file's name with no folder, such as gift.in.");
}
