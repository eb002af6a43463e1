import { readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { build } from "../languages/build.ts";
import { bundleNative } from "../languages/native/bundle.ts";
import { SCRIPT } from "../languages/program.ts";
import { isJavaScript, isNative, languageOf } from "../languages/table.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { isFile } from "../system/files.ts";
import type { CommandResult } from "./command.ts";
import { findSource } from "./solve.ts";

export async function bundle(base: Context, name: string, { minify = false }): Promise<CommandResult> {
  const { context, source } = await findSource(base, name);
  const language = languageOf(context, source);
  if (!isFile(source)) throw new UsageError(`no such file: ${context.shortPath(source)}`);
  if (language && isNative(language)) {
    if (minify) context.warn("--minify works only for TypeScript and JavaScript");
    return { output: await bundleNative(context, language, realpathSync(source)) };
  }
  if (!isJavaScript(language))
    throw new UsageError(`expected C, C++, TypeScript or JavaScript, found ${context.shortPath(source)}`);
  const code = readFileSync(join((await build(context, source)).build.folder, SCRIPT), "utf8");
  return { output: (minify ? await (await import("../languages/javascript.ts")).minify(code) : code).trimEnd() };
}
