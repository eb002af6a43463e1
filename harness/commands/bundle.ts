import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "../languages/build.ts";
import { SCRIPT } from "../languages/program.ts";
import { isJavaScript, languageOf } from "../languages/table.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import type { CommandResult } from "./command.ts";
import { findSource } from "./solve.ts";

export async function bundle(base: Context, name: string, { minify = false }): Promise<CommandResult> {
  const { context, source } = await findSource(base, name);
  if (!isJavaScript(languageOf(context, source)))
    throw new UsageError(`expected TypeScript or JavaScript, found ${context.shortPath(source)}`);
  const code = readFileSync(join((await build(context, source)).build.folder, SCRIPT), "utf8");
  return { output: (minify ? await (await import("../languages/javascript.ts")).minify(code) : code).trimEnd() };
}
