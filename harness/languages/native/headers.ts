import { delimiter, dirname, join, resolve } from "node:path";
import { isFile, resolveThroughLinks } from "../../system/files.ts";
import type { BuildJob } from "../../system/language.ts";
import { kitRoot } from "../../system/paths.ts";
import { readText } from "../../system/text.ts";

/** These headers stand in for those that a compiler lacks, and add the checks of a debug build. */
export const KIT_HEADERS = join(kitRoot, "harness/languages/native/include");

const PATH_VARIABLES = ["CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH"];

/** The compiler does not run in the user's folder, so the paths in these variables are made absolute. */
export function pathVariables(): Record<string, string> {
  const set = [...PATH_VARIABLES, "LIBRARY_PATH"].filter((name) => process.env[name]);
  const absolute = (name: string): string[] =>
    (process.env[name] ?? "").split(delimiter).map((folder) => resolve(folder));
  return Object.fromEntries(set.map((name) => [name, absolute(name).join(delimiter)]));
}

/** The folders that the user's flags and variables add to the search for headers. */
export function searchedFolders({ language, includes }: Pick<BuildJob, "language" | "includes">): string[] {
  const { flags = [], build, configFolder = "." } = language;
  const words = [...(Array.isArray(build) ? build : []), ...flags];
  const flagged = words.flatMap((word, index) => {
    const joined = word.match(/^-(?:I|isystem|iquote|idirafter)(.*)/)?.[1];
    if (joined === undefined) return [];
    const folder = joined || (words[index + 1] ?? "");
    return resolve(configFolder, folder);
  });
  const variables = pathVariables();
  const fromVariables = PATH_VARIABLES.flatMap((name) => variables[name]?.split(delimiter) ?? []);
  return [...includes, ...flagged, ...fromVariables];
}

/**
 * Every path in the user's folders where an `#include` or a `__has_include` looks, whether the file exists or not. The
 * compiler lists only the headers that it found, but a new header earlier in the search order changes the program too.
 */
export function includedFiles(job: Pick<BuildJob, "language" | "includes" | "sources">): string[] {
  const folders = searchedFolders(job);
  const files = new Set(job.sources);
  for (const file of files) {
    const text = isFile(file) ? readText(file) : "";
    for (const [, mark, name] of text.matchAll(/(?:#\s*include|__has_include\s*\()\s*(["<])([^">\n]+)/g)) {
      for (const path of placesOfHeader(name, mark === '"' ? file : undefined, folders)) files.add(path);
    }
  }
  return [...files];
}

/** A name in quotes is first looked for beside the file that includes it. */
export function placesOfHeader(name: string, includer: string | undefined, folders: string[]): string[] {
  const searched = includer ? [dirname(includer), ...folders] : folders;
  return searched.map((folder) => resolveThroughLinks(folder, name));
}
