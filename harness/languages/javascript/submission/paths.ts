// esbuild names each file by its path from the kit's root. That path often has the user's name, and a submission is public.
import { basename, dirname, relative, sep } from "node:path";
import { isInside, stemOf } from "../../../system/files.ts";
import { isInLibrary, kitRoot } from "../../../system/paths.ts";

/** esbuild writes a path in a comment above the file's code, and in the name of a function that wraps the code. */
const COMMENT = /^\/\/ .+$/gm;
const QUOTED_NAME = /(?<=^ {2}(?:async )?)(["'])(.+)\1(?=\()/gm;

/** `files` are the sources of the bundle. */
export function withoutPrivatePaths(code: string, files: string[], sourceFolder: string): string {
  const renamings = files.map((file) => ({ path: pathFrom(kitRoot, file), name: publicName(file, sourceFolder) }));
  // One path may be a part of another.
  renamings.sort((one, other) => other.path.length - one.path.length);
  const rename = (text: string): string => {
    const found = renamings.find(({ path }) => text.includes(path));
    return found ? text.replace(found.path, () => found.name) : text;
  };
  const withPublicNames = code.replace(COMMENT, rename).replace(QUOTED_NAME, (literal, _, escaped) => {
    const text = escaped.replace(/\\(.)/g, "$1");
    return rename(text) === text ? literal : JSON.stringify(rename(text));
  });
  const indexFiles = files.filter((file) => stemOf(file) === "index" && isInside(dirname(file), sourceFolder));
  return [...new Set(indexFiles.map(dirname))].reduce(withoutFolderName, withPublicNames);
}

function publicName(file: string, sourceFolder: string): string {
  const name = isInLibrary(file)
    ? pathFrom(kitRoot, file)
    : pathFrom(isInside(sourceFolder, file) ? sourceFolder : dirname(file), file);
  // A line break in a file's name would end the comment.
  return name.replace(/[\n\r\u2028\u2029]/g, " ");
}

function pathFrom(folder: string, file: string): string {
  return relative(folder, file).replaceAll(sep, "/");
}

/** esbuild names the variables of `alice/index.ts` after the folder, as in `require_alice` and `alice_exports`. */
function withoutFolderName(code: string, folder: string, number: number): string {
  const words = basename(folder)
    .replace(/^[^a-z]+/i, "")
    .match(/[a-z\d]+/gi);
  if (!words) return code;
  const name = words.join("_");
  const variable = new RegExp(
    `(?<=\\b(require|import|init)_)${name}(?=\\d*\\b)|\\b${name}(?=_(exports|default)\\d*\\b)`,
    "g",
  );
  return code.replace(variable, `index${number}$`);
}
