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

const USUAL_LIMIT_BYTES = 64 * 1024;

export async function bundle(base: Context, name: string, { minify = false }): Promise<CommandResult> {
  const { context, source } = await findSource(base, name);
  const output = await bundleSource(context, source, minify);
  const bytes = Buffer.byteLength(output);
  if (bytes > USUAL_LIMIT_BYTES)
    context.warn(`the bundle has ${bytes} bytes, and many judges allow only 64 KB${minify ? "" : ": try --minify"}`);
  return { output };
}

async function bundleSource(context: Context, source: string, minify: boolean): Promise<string | Buffer> {
  const language = languageOf(context, source);
  if (!isFile(source)) throw new UsageError(`no such file: ${context.shortPath(source)}`);
  if (language && isNative(language)) return bundleNative(context, language, realpathSync(source), minify);
  if (!isJavaScript(language))
    throw new UsageError(`expected C, C++, TypeScript or JavaScript, found ${context.shortPath(source)}`);
  const code = readFileSync(join((await build(context, source)).build.folder, SCRIPT), "utf8");
  return (minify ? await (await import("../languages/javascript.ts")).minify(code) : code).trimEnd();
}
