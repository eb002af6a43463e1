// Builds and runs a language whose commands are templates. The templates come from table.ts or from triekit.yaml.
import { writeFileSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import type { Context } from "../system/context.ts";
import { CompileError } from "../system/errors.ts";
import { filesUnder, isFile, pathsIn, stemOf } from "../system/files.ts";
import type { BuildJob, BuildOutput, CommandTemplate, Language } from "../system/language.ts";
import { readText } from "../system/text.ts";
import { includedFiles } from "./native/headers.ts";
import { BUILT_IN_LANGUAGES, isNative } from "./table.ts";
import { readDependencyFile, runTool } from "./tools.ts";

export const PLACEHOLDERS = ["{source}", "{sources}", "{folder}", "{flags}"];

/** The template is already split into words, so a space in a path cannot split a word. */
export function fillTemplate(template: CommandTemplate, { mainSource, sources, folder, language }: BuildJob): string[] {
  return template.flatMap((word) => {
    if (word === "{sources}") return sources;
    if (word === "{flags}") return language.flags ?? [];
    return word.replace(/\{(source|folder)\}/g, (_, name) => (name === "source" ? mainSource : folder));
  });
}

export async function buildByTemplate(context: Context, template: string[], job: BuildJob): Promise<BuildOutput> {
  const { tool, mainSource, folder, language } = job;
  const cwd = language.configFolder ?? folder;
  const args = fillTemplate(template.slice(1), language.key === "go" ? withPlainGoNames(job) : job);
  const { failed, output } = await runTool(context, tool.path, args, { cwd });
  if (failed) throw new CompileError(context.shortPath(mainSource), context.shortenPaths(output));
  const inputs = [
    ...args.map((word) => resolve(cwd, word)).filter((path) => isFile(path) && !path.startsWith(folder)),
    ...(isNative(language) ? includedFiles(job) : mentionedNeighbours(job)),
    ...readDependencyFile(join(folder, "main.d"), cwd),
  ];
  const ownFiles = inputs.filter(isFile);
  return { inputs, ownFiles, hasUnknownInputs: mayReadOtherFiles(language, ownFiles) };
}

/** The user's own command or flags can make a compiler read files that nothing names, and so can some directives. */
function mayReadOtherFiles({ key, build, flags = [], readsOtherFiles }: Language, files: string[]): boolean {
  const isOwnCommand = build !== BUILT_IN_LANGUAGES.find((builtIn) => builtIn.key === key)?.build;
  return isOwnCommand || flags.length > 0 || files.some((file) => readsOtherFiles?.test(readText(file)));
}

/** Go ignores files such as `a_test.go` and `_a.go`, so it gets copies. A //line comment keeps the name in messages. */
function withPlainGoNames(job: BuildJob): BuildJob {
  if (!job.sources.some((source) => /^[.-]|_/.test(basename(source)))) return job;
  const copyOf = (source: string): string => join(job.folder, `source${job.sources.indexOf(source)}.go`);
  for (const source of job.sources) writeFileSync(copyOf(source), `//line ${source}:1\n${readText(source)}`);
  return { ...job, mainSource: copyOf(job.mainSource), sources: job.sources.map(copyOf) };
}

/** Few compilers list the files that they read. So we take each nearby source whose name appears in the program. */
export function mentionedNeighbours({ sources, language }: BuildJob): string[] {
  const extensions = [...language.extensions, ".inc"];
  const found = new Set(sources);
  for (const file of found) {
    const code = readText(file).toLowerCase();
    const words = new Set(code.match(/[\p{L}\p{N}_-]+/gu));
    const isMentioned = (path: string): boolean => words.has(stemOf(path).toLowerCase());
    for (const path of pathsIn(dirname(file)).filter(isMentioned)) {
      for (const part of isFile(path) ? [path] : filesUnder(path, isMentioned))
        if (extensions.includes(extname(part)) && isMentioned(part)) found.add(part);
    }
  }
  return [...found];
}
