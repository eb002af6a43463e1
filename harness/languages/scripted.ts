import { chmodSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CompileError, UnsupportedError } from "../system/errors.ts";
import { filesUnder, isFile, isWindows } from "../system/files.ts";
import { shortPath } from "../system/places.ts";
import type { BuiltProgram } from "./build.ts";
import { cached } from "./cache.ts";
import { callTool } from "./tools.ts";

/** A program of an ICPC package may bring its own `build` and `run` scripts. They work on a copy of its folder. */
export async function buildByScripts(source: string): Promise<BuiltProgram> {
  if (isWindows)
    throw new UnsupportedError(`${shortPath(source)} has a build or run script, which needs a POSIX system`);
  const files = filesUnder(source);
  const artifact = await cached(["scripted", process.env.PATH ?? "", ...files], async (folder) => {
    cpSync(source, folder, { recursive: true, dereference: true });
    const [buildScript, runScript] = ["build", "run"].map((name) => join(folder, name));
    for (const script of [buildScript, runScript].filter(isFile)) makeRunnable(script);
    const built = isFile(buildScript) ? await callTool(buildScript, [], { cwd: folder }) : undefined;
    if (built?.failed) throw new CompileError(shortPath(source), built.message);
    if (!isFile(runScript)) throw new UnsupportedError(`${shortPath(source)} has a build script, but no run after it`);
    chmodSync(runScript, 0o755);
    return files;
  });
  return { artifact, source, command: (_, args = []) => [join(artifact.folder, "run"), ...args] };
}

/** A zip file or a checkout on Windows loses a script's mode, and may give it CRLF line ends. */
function makeRunnable(script: string): void {
  chmodSync(script, 0o755);
  const text = readFileSync(script, "latin1");
  if (/^#!.*\r\n/.test(text)) writeFileSync(script, text.replaceAll("\r\n", "\n"), "latin1");
}
