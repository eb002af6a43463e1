// Reads the settings that a source carries in a comment, such as `// triekit: --tolerance 1e-6`.
import { dirname, resolve } from "node:path";
import { Command, CommanderError } from "commander";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { isFile, statsOf } from "../../system/files.ts";
import { splitCommandLine } from "../../system/processes.ts";
import { readText } from "../../system/text.ts";
import type { SettingFlags } from "../problem.ts";
import { withCppExtension } from "../programs/testlib.ts";
import { withSettingFlags } from "./flags.ts";

/** A Chinese or Japanese keyboard types the wide colon. */
const COMMENT = /^\s*(?:\/\/+|#+)\s*triekit\s*[:：](.*)$/i;
const RULE = 'a line of their own must start with "// triekit:" or "# triekit:"';

/** Returns undefined if the source has no such comment. If there are several, the later one wins. */
export function readComment(context: Context, source: string): SettingFlags | undefined {
  const text = isFile(source) ? readText(source) : "";
  if (!/triekit/i.test(text)) return undefined;
  let flags: SettingFlags | undefined;
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const place = `${context.shortPath(source)}:${index + 1}`;
    const words = line.match(COMMENT)?.[1];
    if (words !== undefined) {
      const parsed = parse(words, place);
      flags = { ...flags, ...withPaths(parsed, dirname(source), place) };
    } else if (/triekit\W{1,3}(--|[–—])\w/i.test(line)) {
      context.warn(`${place}: these flags are not used: ${RULE}`);
    }
  }
  return flags;
}

/** The names of the files that the source's comments mention. A mistake in a comment is reported elsewhere. */
export function namesInComments(source: string): string[] {
  const lines = readText(source).match(/^.*triekit.*$/gim) ?? [];
  const words = lines.flatMap((line) => wordsOf(line.match(COMMENT)?.[1] ?? ""));
  return words.map((word) => word.replace(/.*[=/\\]/, ""));
}

/** Text that was pasted from a web page may have long dashes and other spaces. A remark may follow the flags. */
function wordsOf(line: string): string[] {
  const flags = line.replace(/\s/g, " ").replace(/ (#|\/\/) .*/, "");
  return splitCommandLine(flags.replace(/(?<=^| )[–—]-?/g, "--"));
}

function parse(line: string, place: string): SettingFlags {
  const command = withSettingFlags(new Command()).helpOption(false).allowExcessArguments().exitOverride();
  try {
    command.configureOutput({ writeErr() {} }).parse(wordsOf(line), { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    throw new UsageError(`${place}: ${error.message.replace(/^error: /, "").replaceAll("\n", " ")}`);
  }
  const [extra] = command.args;
  if (extra !== undefined) throw new UsageError(`${place}: expected a flag such as --tolerance 1e-6, found "${extra}"`);
  return command.opts();
}

/** A path that was written on Windows must also work in a CI job on Linux. */
function withPaths(flags: SettingFlags, folder: string, place: string): SettingFlags {
  const resolved = { ...flags };
  for (const key of ["checker", "interactor", "format"] as const) {
    const path = flags[key];
    if (path === undefined) continue;
    const file = resolve(folder, path.replaceAll("\\", "/"));
    // One of testlib's own checkers gets its advice later, when it is built.
    if (!statsOf(file) && withCppExtension(file) === file) throw new UsageError(`${place}: no such file: ${path}`);
    resolved[key] = file;
  }
  return resolved;
}
