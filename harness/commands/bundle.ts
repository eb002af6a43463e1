import { build } from "../languages/build.ts";
import { bundleNative } from "../languages/native/bundle.ts";
import { isJavaScript, isNative, languageOf } from "../languages/table.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import type { CommandResult } from "./command.ts";
import { findTarget, sourceOf } from "./target.ts";

const USUAL_LIMIT_BYTES = 64 * 1024;

export async function run(base: Context, [name]: string[], { minify = false }): Promise<CommandResult> {
  const target = await findTarget(base, name, { readsCases: false });
  const output = await bundleSource(target.context, sourceOf(target), minify);
  const bytes = Buffer.byteLength(output);
  if (bytes > USUAL_LIMIT_BYTES)
    base.warn(`the bundle has ${bytes} bytes, and many judges allow only 64 KB${minify ? "" : ": try --minify"}`);
  return { output };
}

async function bundleSource(context: Context, source: string, minify: boolean): Promise<string | Buffer> {
  const language = languageOf(context, source);
  if (isNative(language)) return bundleNative(context, source, minify);
  if (!isJavaScript(language))
    throw new UsageError(`expected C, C++, TypeScript or JavaScript, found ${context.shortPath(source)}`);
  const { prepareSubmission } = await import("../languages/javascript/submission/prepare.ts");
  return prepareSubmission(context, await build(context, source), minify);
}
