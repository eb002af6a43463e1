import { writeFileSync } from "node:fs";
import { basename, delimiter, join, resolve } from "node:path";
import type { Context } from "../system/context.ts";
import { CompileError } from "../system/errors.ts";
import { filesUnder, isFile } from "../system/files.ts";
import type { BuildJob, BuildOutput } from "../system/language.ts";
import { CodePageError, readSource, UNREADABLE, withoutComments } from "./source-text.ts";
import { runTool } from "./tools.ts";

const TYPE_OR_BRACE =
  /[{}]|\bvoid\s+main\s*\(|(\bpublic\s+(?:\w+\s+)*?)?\b(?:class|interface|enum|record)\s+([\p{L}\p{N}_$]+)/gu;

/** javac requires a public class to be in a file of the same name, so we compile copies that have those names. */
export async function compile(context: Context, job: BuildJob): Promise<BuildOutput> {
  const { tool, mainSource, sources, folder, language } = job;
  const originals = new Map<string, string>();
  for (const source of sources) {
    const { text, isUnicode } = readSource(source);
    if (!isUnicode && withoutComments(text).includes(UNREADABLE)) throw new CodePageError(context.shortPath(source));
    const copy = join(folder, `${findClasses(text).publicClass ?? `Source${originals.size}`}.java`);
    originals.set(copy, source);
    writeFileSync(copy, text);
  }

  const { flags = [], configFolder: cwd = folder } = language;
  const args = ["-encoding", "UTF-8", "-d", folder, "-cp", folder, ...flags, ...originals.keys()];
  let { failed, output } = await runTool(context, tool.path, args, { cwd });
  if (failed) {
    for (const [copy, original] of originals) output = output.replaceAll(copy, () => basename(original));
    throw new CompileError(context.shortPath(mainSource), output);
  }
  const pathsInFlags = flags.flatMap((flag) => flag.split(delimiter)).map((path) => resolve(cwd, path));
  const sourcesUnder = (path: string): string[] => filesUnder(path).filter((file) => file.endsWith(".java"));
  return {
    inputs: pathsInFlags.flatMap((path) => (isFile(path) ? path : sourcesUnder(path))),
    launch: [findClasses(readSource(mainSource).text).mainClass],
    ownFiles: sources,
  };
}

/** Finds the file's public type, and the top-level class that has the `main` method. */
function findClasses(text: string): { publicClass?: string; mainClass: string } {
  const code = withoutComments(text, true);
  const withMain: string[] = [];
  let publicClass: string | undefined;
  let current = "Main";
  let depth = 0;
  for (const [match, isPublic, name] of code.matchAll(TYPE_OR_BRACE)) {
    if (match === "{") depth++;
    else if (match === "}") depth--;
    else if (name === undefined && depth === 1) withMain.push(current);
    else if (name !== undefined && depth === 0) {
      current = name;
      if (isPublic) publicClass = name;
    }
  }
  const preferred = publicClass ?? "Main";
  const mainClass = withMain.includes(preferred) ? preferred : (withMain[0] ?? preferred);
  const packageName = code.match(/^\s*package\s+([\w.]+)\s*;/)?.[1];
  return { publicClass, mainClass: packageName ? `${packageName}.${mainClass}` : mainClass };
}
