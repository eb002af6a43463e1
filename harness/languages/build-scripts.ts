import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type CacheKey, cached } from "../system/cache.ts";
import type { Context } from "../system/context.ts";
import { CompileError, UnsupportedError } from "../system/errors.ts";
import { filesUnder, isFile, isWindows } from "../system/files.ts";
import { copyFiles } from "../system/writing.ts";
import type { BuiltProgram } from "./program.ts";
import { runTool } from "./tools.ts";

/** A program in an ICPC package can have its own `build` and `run` scripts. They work on a copy of its folder. */
export async function buildByScripts(context: Context, source: string): Promise<BuiltProgram> {
  const name = context.shortPath(source);
  if (isWindows) throw new UnsupportedError(`${name} has a build or run script, which needs Linux or macOS`);
  const files = filesUnder(source);
  const key: CacheKey = ["scripted", process.env.PATH ?? "", ...files];
  const create = async (folder: string): Promise<string[] | undefined> => {
    copyFiles(source, folder);
    const buildScript = join(folder, "build");
    const runScript = join(folder, "run");
    for (const script of [buildScript, runScript].filter(isFile)) makeExecutable(script);
    const result = isFile(buildScript) ? await runTool(context, buildScript, [], { cwd: folder }) : undefined;
    if (result?.failed) throw new CompileError(name, result.output);
    if (!isFile(runScript)) throw new UnsupportedError(`${name} has a build script, but it left no run script`);
    chmodSync(runScript, 0o755);
    return result ? undefined : files; // A build script can read any file.
  };
  const build = await context.once(key.join(), () => cached(context, key, create));
  const info = { hasUnknownInputs: true };
  return { build, source, info, command: (_, args = []) => [join(build.folder, "run"), ...args] };
}

/** In a zip file or a Windows checkout, a script loses its permissions and may get CRLF line ends. */
function makeExecutable(script: string): void {
  chmodSync(script, 0o755);
  const text = readFileSync(script, "latin1");
  if (/^#!.*\r\n/.test(text)) writeFileSync(script, text.replaceAll("\r\n", "\n"), "latin1");
}
