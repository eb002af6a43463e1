import { writeFileSync } from "node:fs";
import { basename, delimiter, join, resolve } from "node:path";
import { CompileError } from "../system/errors.ts";
import { filesUnder, isFile } from "../system/files.ts";
import { shortPath } from "../system/places.ts";
import { readSource, UNREADABLE, withoutComments } from "../system/text.ts";
import { notUnicode } from "./encoding.ts";
import { type Job, writeNotes } from "./language.ts";
import { callTool } from "./tools.ts";

const TYPE_OR_BRACE =
  /[{}]|\bvoid\s+main\s*\(|(\bpublic\s+(?:\w+\s+)*?)?\b(?:class|interface|enum|record)\s+([\p{L}\p{N}_$]+)/gu;

/** javac wants a public class in a file of its name, so it compiles copies that are named that way. */
export async function compileJava({ tool, entry, sources, folder, language }: Job): Promise<string[]> {
  const copies = new Map<string, string>();
  for (const source of sources) {
    const { text, isUnicode } = readSource(source);
    if (!isUnicode && withoutComments(text).includes(UNREADABLE)) throw notUnicode(source);
    const { fileName, mainClass } = outline(text);
    const copy = join(folder, `${fileName ?? `Source${copies.size}`}.java`);
    copies.set(copy, source);
    writeFileSync(copy, text);
    if (source === entry) writeNotes(folder, { launch: [mainClass], ownFiles: sources });
  }
  const { flags = [], home = folder } = language;
  const args = ["-encoding", "UTF-8", "-d", folder, "-cp", folder, ...flags, ...copies.keys()];
  const { failed, message } = await callTool(tool.path, args, { cwd: home });
  const named = flags.flatMap((flag) => flag.split(delimiter)).map((path) => resolve(home, path));
  if (!failed)
    return named.flatMap((path) => (isFile(path) ? path : filesUnder(path).filter((file) => file.endsWith(".java"))));
  const withOwnNames = [...copies].reduce((text, [copy, own]) => text.replaceAll(copy, () => basename(own)), message);
  throw new CompileError(shortPath(entry), withOwnNames);
}

/** The file's public type, and the top-level class that holds `main`. */
function outline(text: string): { fileName?: string; mainClass: string } {
  const code = withoutComments(text, true);
  const withMain: string[] = [];
  let fileName: string | undefined;
  let current = "Main";
  let depth = 0;
  for (const [match, isPublic, name] of code.matchAll(TYPE_OR_BRACE)) {
    if (match === "{") depth++;
    else if (match === "}") depth--;
    else if (name === undefined && depth === 1) withMain.push(current);
    else if (name !== undefined && depth === 0) {
      current = name;
      if (isPublic) fileName = name;
    }
  }
  const mainClass = withMain.find((name) => name === (fileName ?? "Main")) ?? withMain[0] ?? fileName ?? "Main";
  const inPackage = code.match(/^\s*package\s+([\w.]+)\s*;/)?.[1];
  return { fileName, mainClass: inPackage ? `${inPackage}.${mainClass}` : mainClass };
}
