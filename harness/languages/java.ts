import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { CompileError } from "../system/errors.ts";
import { readText } from "../system/files.ts";
import { shortPath } from "../system/places.ts";
import { type Job, LAUNCH } from "./job.ts";
import { callTool } from "./tools.ts";

const COMMENT_OR_LITERAL = /\/\/.*|\/\*[\s\S]*?\*\/|"""[\s\S]*?"""|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g;
const TYPE_OR_BRACE =
  /[{}]|\bvoid\s+main\s*\(|(\bpublic\s+(?:\w+\s+)*?)?\b(?:class|interface|enum|record)\s+([\p{L}\p{N}_$]+)/gu;

/** javac wants a public class in a file of its name, so it compiles copies that are named that way. */
export async function compileJava({ tool, entry, sources, folder }: Job): Promise<string[]> {
  const copies = new Map<string, string>();
  for (const source of sources) {
    const text = readText(source);
    const { fileName, mainClass } = outline(text);
    const copy = `${fileName ?? `Source${copies.size}`}.java`;
    copies.set(copy, source);
    writeFileSync(join(folder, copy), text);
    if (source === entry) writeFileSync(join(folder, LAUNCH), JSON.stringify([mainClass]));
  }
  const { failed, message } = await callTool(tool, ["-encoding", "UTF-8", "-d", ".", ...copies.keys()], folder);
  if (!failed) return [];
  const withOwnNames = message.replace(/^[^\s:]+\.java(?=:)/gm, (copy) => basename(copies.get(copy) ?? copy));
  throw new CompileError(shortPath(entry), withOwnNames);
}

/** The file's public type, and the top-level class that holds `main`. */
function outline(text: string): { fileName?: string; mainClass: string } {
  const code = text.replace(COMMENT_OR_LITERAL, " ");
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
