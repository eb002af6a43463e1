import { delimiter, dirname, resolve } from "node:path";
import { isFile } from "../../system/files.ts";
import { readText } from "../../system/text.ts";
import type { Job } from "../language.ts";

const PATH_VARIABLES = ["CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH"];

/** The compiler does not start where the user stands, so the folders in these variables are made whole. */
export function pathVariables(): Record<string, string> {
  const set = [...PATH_VARIABLES, "LIBRARY_PATH"].filter((name) => process.env[name]);
  const whole = (name: string): string[] => (process.env[name] ?? "").split(delimiter).map((folder) => resolve(folder));
  return Object.fromEntries(set.map((name) => [name, whole(name).join(delimiter)]));
}

/** The folders that the user's flags and variables add to the search for headers. */
function searchedFolders({ language, includes }: Job): string[] {
  const { flags = [], build, home = "." } = language;
  const words = [...(Array.isArray(build) ? build : []), ...flags];
  const flagged = words.flatMap((word, index) => {
    const joined = word.match(/^-(?:I|isystem|iquote|idirafter)(.*)/)?.[1];
    return joined === undefined ? [] : resolve(home, joined || (words[index + 1] ?? ""));
  });
  const variables = pathVariables();
  return [...includes, ...flagged, ...PATH_VARIABLES.flatMap((name) => variables[name]?.split(delimiter) ?? [])];
}

/**
 * Each place of the user's where an `#include` or `__has_include` of theirs looks, whether a file is there or not.
 * The compiler lists only what it found, but a header that appears earlier in the search changes the program too.
 */
export function includedFiles(job: Job): string[] {
  const folders = searchedFolders(job);
  const files = new Set(job.sources);
  for (const file of files) {
    const text = isFile(file) ? readText(file) : "";
    for (const [, mark, name] of text.matchAll(/(?:#\s*include|__has_include\s*\()\s*(["<])([^">\n]+)/g)) {
      for (const folder of mark === '"' ? [dirname(file), ...folders] : folders) files.add(resolve(folder, name));
    }
  }
  return [...files];
}
