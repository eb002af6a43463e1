// Reads the output of the preprocessor with -dI and -dD, which shows each active #include and each file that it enters.
import { resolveThroughLinks } from "../../system/files.ts";
import { countLineEnds, isCode, logicalLines } from "./tokens.ts";

export interface IncludeTree {
  file: string;
  /** Whether the judge has this file. It has its own <bits/stdc++.h>, even if the user has a copy. */
  isSystem: boolean;
  /** Whether the file gave no code and no macro. */
  isEmpty: boolean;
  /** The active includes. `line` follows `#line`. A header is missing if the preprocessor did not read it again. */
  includes: { line: number; mark: string; name: string; header?: IncludeTree }[];
}

export interface Preprocessed {
  tree: IncludeTree;
  /** The tokens that came from the user's own files. Of a macro's definition, only the name is listed. */
  tokens: { text: string; file: string; line: number }[];
}

/** A bundle's macros with this prefix stand in for `#pragma once`. They are not among the tokens. */
export const GUARD_PREFIX = "TRIEKIT_ONCE_";

/** In `# 12 "a.h" 1 3`, the flag 1 enters a file, 2 returns to one, and 3 marks a system header. */
const LINE_MARKER = /^# (\d+) "(.*)"((?: \d)*)$/;
const INCLUDE = /^#include(?:_next)?\s*(["<])([^">]*)/;

/** `output` is in Latin-1. A relative path in it starts at `cwd`. */
export function readPreprocessed(output: string, source: string, cwd: string): Preprocessed {
  const treeOf = (file: string, isSystem = false): IncludeTree => ({ file, isSystem, isEmpty: true, includes: [] });
  const open = [treeOf(source)];
  const tokens: Preprocessed["tokens"] = [];
  let file = source;
  let lineNumber = 1;
  let pending: { header?: IncludeTree } | undefined;
  for (const parts of logicalLines(output.replace(/\r\n/g, "\n"))) {
    const line = parts.join("");
    const current = open[open.length - 1];
    const marker = line.startsWith("# ") && LINE_MARKER.exec(line);
    if (marker) {
      const [, number, name, flags] = marker;
      file = decodeName(name);
      lineNumber = Number(number);
      if (flags.includes("2") && open.length > 1) open.pop();
      if (!flags.includes("1")) continue;
      const isSystem = current.isSystem || flags.includes("3") || /bits[/\\]stdc\+\+\.h$/.test(file);
      const header = treeOf(resolveThroughLinks(cwd, file), isSystem);
      if (pending) pending.header = header;
      pending = undefined;
      open.push(header);
      continue;
    }
    const [, mark, name] = INCLUDE.exec(line) ?? [];
    const code = parts.filter(isCode);
    if (name) current.includes.push({ line: lineNumber, mark, name: decodeName(name, false) });
    else if (!current.isSystem && !line.startsWith(`#define ${GUARD_PREFIX}`)) {
      for (const token of line.startsWith("#define ") ? code.slice(0, 3) : code) {
        // `assert` uses __FILE__, which cannot be defined away because `#include __FILE__` needs it.
        const isFileName = token.startsWith('"') && [file, source].includes(decodeName(token.slice(1, -1)));
        tokens.push({ text: isFileName ? "__FILE__" : token, file, line: lineNumber });
      }
    }
    if (code.length > 0) {
      pending = name ? current.includes.at(-1) : undefined;
      current.isEmpty = false;
    }
    lineNumber += countLineEnds(line) + 1;
  }
  return { tree: open[0], tokens };
}

export function decodeName(name: string, hasEscapes = true): string {
  const decode = (_: string, escaped: string): string =>
    escaped.length === 3 ? String.fromCharCode(Number.parseInt(escaped, 8)) : escaped;
  const unescaped = hasEscapes ? name.replace(/\\([0-7]{3}|.)/g, decode) : name;
  return Buffer.from(unescaped, "latin1").toString();
}
