// Finds where a bundle has the name of a new built-in. esbuild first renames each such property and global to a marker.
// So a string, a comment or a local variable with that name does not count.
import { SourceMap } from "node:module";
import { transform } from "esbuild";
import { type BuiltProgram, SCRIPT } from "../../program.ts";
import { originalPosition, readSourceMap } from "../source-map.ts";
import { type BuiltIn, NEW_BUILT_INS } from "./built-in-versions.ts";

export interface Mention {
  builtIn: BuiltIn;
  file: string;
  line: number;
  /** The code on the same line, on each side of the name. */
  before: string;
  after: string;
}

const MARKER_OR_MODULE = /__newBuiltIn(\d+)|\b(?:require|import)\("(?:node:)?([\w/]+)"\)/g;

export async function findMentions(program: BuiltProgram, code: string): Promise<Mention[]> {
  const properties = markersOf(["method", "iterator helper"]);
  const globals = Object.entries(markersOf(["global"]));
  const onGlobalObject = globals.map(([name, marker]) => [`globalThis.${name}`, marker]);
  const marked = await transform(code, {
    sourcefile: SCRIPT,
    sourcemap: true,
    define: Object.fromEntries([...globals, ...onGlobalObject]),
    mangleProps: new RegExp(`^(${Object.keys(properties).join("|")})$`),
    mangleCache: properties,
  });
  const markedToBundle = new SourceMap(JSON.parse(marked.map));
  const bundleToSources = readSourceMap(program);

  const mentions: Mention[] = [];
  for (const [lineIndex, text] of marked.code.split("\n").entries()) {
    for (const { 0: match, 1: number, 2: module, index } of text.matchAll(MARKER_OR_MODULE)) {
      const builtIn = number ? NEW_BUILT_INS[Number(number)] : findModule(module);
      const inBundle = originalPosition(markedToBundle, lineIndex + 1, index + 1);
      const inSource = inBundle && originalPosition(bundleToSources, inBundle.line, inBundle.column);
      if (!builtIn || !inSource) continue;
      const { file, line } = inSource;
      mentions.push({ builtIn, file, line, before: text.slice(0, index), after: text.slice(index + match.length) });
    }
  }
  return mentions;
}

/** Maps each name of these kinds to a marker, which has the number of its row in the table. */
function markersOf(kinds: BuiltIn["kind"][]): Record<string, string> {
  const rows = [...NEW_BUILT_INS.entries()].filter(([, { kind }]) => kinds.includes(kind));
  return Object.fromEntries(rows.map(([number, { name }]) => [name, `__newBuiltIn${number}`]));
}

function findModule(module: string): BuiltIn | undefined {
  return NEW_BUILT_INS.find(({ kind, name }) => kind === "module" && name === module);
}
