// Reads the output of the preprocessor with -dI and -dD, which shows each active #include and each file that it enters.
import { resolve } from "node:path";

export interface IncludeTree {
  file: string;
  isSystem: boolean;
  /** Whether the file gave no code and no macro. */
  isEmpty: boolean;
  /** The active includes, by their line numbers. A header is missing if the preprocessor did not read it again. */
  includes: Map<number, { name: string; isQuoted: boolean; header?: IncludeTree }>;
}

/** In `# 12 "a.h" 1 3`, the flag 1 enters a file, 2 returns to one, and 3 marks a system header. */
const LINE_MARKER = /^# (\d+) "(.*)"((?: \d)*)\r?$/;
const INCLUDE = /^#include\s*(["<])([^">]*)/;

/** `output` is in Latin-1. A relative path in it starts at `cwd`. */
export function readIncludeTree(output: string, source: string, cwd: string): IncludeTree {
  const treeOf = (file: string, isSystem = false): IncludeTree => ({
    file,
    isSystem,
    isEmpty: true,
    includes: new Map(),
  });
  const root = treeOf(source);
  const open = [root];
  let lineNumber = 1;
  let pending: { header?: IncludeTree } | undefined;
  for (const line of output.split("\n")) {
    const marker = line.startsWith("# ") && LINE_MARKER.exec(line);
    if (marker) {
      const [, number, name, flags] = marker;
      lineNumber = Number(number);
      if (flags.includes("2") && open.length > 1) open.pop();
      if (!flags.includes("1")) continue;
      const header = treeOf(resolve(cwd, decodeName(name)), flags.includes("3"));
      if (pending) pending.header = header;
      pending = undefined;
      open.push(header);
      continue;
    }
    const current = open[open.length - 1];
    const [, mark, name] = INCLUDE.exec(line) ?? [];
    if (name) {
      const include = { name: decodeName(name, false), isQuoted: mark === '"' };
      current.includes.set(lineNumber, include);
      pending = current.includes.get(lineNumber);
    } else if (line.trim() !== "") pending = undefined;
    if (line.trim() !== "") current.isEmpty = false;
    lineNumber++;
  }
  return root;
}

function decodeName(name: string, hasEscapes = true): string {
  const decode = (_: string, escaped: string): string =>
    escaped.length === 3 ? String.fromCharCode(Number.parseInt(escaped, 8)) : escaped;
  return Buffer.from(hasEscapes ? name.replace(/\\([0-7]{3}|.)/g, decode) : name, "latin1").toString();
}
