import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "../languages/build.ts";
import { bundleNative } from "../languages/native/bundle.ts";
import { SCRIPT } from "../languages/program.ts";
import { isJavaScript, isNative, languageOf } from "../languages/table.ts";
import type { Context } from "../system/context.ts";
import { ignoringErrors, UsageError } from "../system/errors.ts";
import { ancestorsOf, isFile } from "../system/files.ts";
import { readText } from "../system/text.ts";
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
  const program = await build(context, source);
  const script = readFileSync(join(program.build.folder, SCRIPT), "utf8");
  const code = script.replace(/\/\/# sourceMappingURL=.*\s*$/, "");
  if (isAmongEsModules(process.cwd()))
    context.warn("package.json here has ES modules, so to run the bundle in this folder, save it as a .cjs file");
  if (!minify) return code.trimEnd();
  const compiler = await import("../languages/javascript/bundle.ts");
  const minified = await compiler.minify(code);
  return minified.trimEnd();
}

/** Whether Node takes a .js file in this folder for an ES module. */
function isAmongEsModules(folder: string): boolean {
  const manifest = ancestorsOf(folder)
    .map((above) => join(above, "package.json"))
    .find(isFile);
  return manifest !== undefined && ignoringErrors(() => JSON.parse(readText(manifest)).type) === "module";
}
