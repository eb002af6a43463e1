import { writeFileSync } from "node:fs";
import { basename, delimiter, dirname, join, relative, resolve } from "node:path";
import type { Context } from "../system/context.ts";
import { CompileError } from "../system/errors.ts";
import { filesUnder, isFile, pathsIn } from "../system/files.ts";
import type { BuildJob, BuildOutput } from "../system/language.ts";
import { mentionedNeighbours } from "./command-template.ts";
import { CodePageError, readSource, UNREADABLE, withoutComments } from "./source-text.ts";
import { runTool, type ToolResult } from "./tools.ts";

const TYPE_OR_BRACE =
  /[{}]|\bvoid\s+main\s*\(|(\bpublic\s+(?:\w+\s+)*?)?\b(?:class|interface|enum|record)\s+([\p{L}\p{N}_$]+)/gu;

export async function compile(context: Context, job: BuildJob): Promise<BuildOutput> {
  const { tool, mainSource, folder, language } = job;
  const { flags = [], configFolder: cwd = folder } = language;
  const originals = copySources(context, job);
  const { mainClass } = findClasses(readSource(mainSource).text);
  const classPath = (process.env.CLASSPATH ?? "").split(delimiter).flatMap((path) => (path ? resolve(path) : []));
  const options = ["-J-Duser.language=en", "-encoding", "UTF-8", "-d", folder];
  const withClassPath = [...options, "-cp", [folder, ...classPath].join(delimiter)];
  const javac = (...more: string[]): Promise<ToolResult> =>
    runTool(context, tool.path, [...withClassPath, ...more, ...flags, ...originals.keys()], { cwd });

  // The source is tried alone first. Otherwise another solution named Stack.java beside it would hide java.util.Stack.
  let { failed, output } = await javac();
  const packageRoot = resolve(mainSource, ...mainClass.split(".").map(() => ".."));
  const sourceRoots = [dirname(mainSource), packageRoot];
  const hasNeighbours = mainClass.includes(".") || /does not exist/.test(output) || mentionedNeighbours(job).length > 1;
  const usesNeighbours = failed && /cannot find symbol|does not exist/.test(output) && hasNeighbours;
  if (usesNeighbours) ({ failed, output } = await javac("-sourcepath", [...sourceRoots, ...classPath].join(delimiter)));
  if (failed) {
    for (const [copy, original] of originals) output = output.replaceAll(copy, () => basename(original));
    throw new CompileError(context.shortPath(mainSource), context.shortenPaths(output));
  }

  const neighbours = usesNeighbours ? sourcesOfClasses(folder, sourceRoots) : [];
  const pathsInFlags = flags.flatMap((flag) => flag.split(delimiter)).map((path) => resolve(cwd, path));
  const libraries = [...classPath, ...pathsInFlags];
  const compiled = [...neighbours.map((file) => [file, file]), ...originals];
  return {
    inputs: [...neighbours, ...libraries.flatMap(filesOfLibrary)],
    hasUnknownInputs: flags.some((flag) => /^@|path=/.test(flag)),
    launch: [classPath.join(delimiter), mainClass],
    ownFiles: compiled.map(([, original]) => original),
    sourcesByName: Object.fromEntries(compiled.map(([file, original]) => [basename(file), original])),
  };
}

/** javac requires a public class to be in a file of the same name. Returns a map from each copy to its original. */
function copySources(context: Context, { sources, folder }: BuildJob): Map<string, string> {
  const originals = new Map<string, string>();
  for (const source of sources) {
    const { text, isUnicode } = readSource(source);
    if (!isUnicode && withoutComments(text).includes(UNREADABLE)) throw new CodePageError(context.shortPath(source));
    const className = findClasses(text).publicClass ?? `Source${originals.size}`;
    const copy = join(folder, `${className}.java`);
    originals.set(copy, source);
    writeFileSync(copy, text);
  }
  return originals;
}

/** javac found each class file's source at the same relative path under one of the roots. */
function sourcesOfClasses(folder: string, roots: string[]): string[] {
  const classes = filesUnder(folder).filter((file) => file.endsWith(".class"));
  const names = classes.map((file) => relative(folder, file).replace(/\.class$/, ".java"));
  return roots.flatMap((root) => names.map((name) => join(root, name))).filter(isFile);
}

/** A class path can hold a jar, a folder, or `folder/*` for all jars in that folder. */
function filesOfLibrary(path: string): string[] {
  if (isFile(path)) return [path];
  const files = basename(path) === "*" ? pathsIn(dirname(path)) : filesUnder(path);
  return files.filter((file) => /\.(java|class|jar)$/.test(file));
}

/** Finds the file's public type, and the top-level class that has the `main` method. */
function findClasses(text: string): { publicClass?: string; mainClass: string } {
  const code = withoutComments(text, true);
  const withMain: string[] = [];
  let isCompact = false;
  let publicClass: string | undefined;
  let current = "Main";
  let depth = 0;
  for (const [match, isPublic, name] of code.matchAll(TYPE_OR_BRACE)) {
    if (match === "{") depth++;
    else if (match === "}") depth--;
    else if (name === undefined && depth === 0) isCompact = true;
    else if (name === undefined && depth === 1) withMain.push(current);
    else if (name !== undefined && depth === 0) {
      current = name;
      if (isPublic) publicClass = name;
    }
  }
  // A file with a method outside any class (JEP 512) is itself a class with the file's name. No class in it may have that.
  if (isCompact) {
    const name = /\b(class|interface|enum|record)\s+Main\b/.test(code) ? "CompactMain" : "Main";
    return { publicClass: name, mainClass: name };
  }
  const preferred = publicClass ?? "Main";
  const mainClass = withMain.includes(preferred) ? preferred : (withMain[0] ?? preferred);
  const packageName = code.match(/^\s*package\s+([\w.]+)\s*;/)?.[1];
  return { publicClass, mainClass: packageName ? `${packageName}.${mainClass}` : mainClass };
}
