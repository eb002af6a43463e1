// Replaces the active includes of the user's own headers with their text.
import { readFileSync } from "node:fs";
import { isFile } from "../../system/files.ts";
import { placesOfHeader } from "./headers.ts";
import { decodeName, type IncludeTree } from "./include-tree.ts";
import { countLineEnds, isCode, logicalLines, minifyLine } from "./tokens.ts";

export interface Inlining {
  folders: string[];
  keepsLineNumbers: boolean;
  inlined: Set<string>;
  /** The includes of own headers, by `file:line`. One is active if it is active in any copy of its file. */
  ownIncludes: Map<string, { name: string; condition: string; isActive: boolean }>;
}

const INCLUDE = /^# ?include(?:_next)?\b ?(?:(["<])([^">]*))?/;
const HAS_INCLUDE = /\b__has_include ?\( ?(["<])([^">]*)[">] ?\)/g;
const INCLUDE_LEVEL = /(?<!(?:def|defined)[ (]+)\b__INCLUDE_LEVEL__\b/g;

/** The text is handled as Latin-1, so that the bytes of any encoding stay as they are. */
export function inline({ file, includes }: IncludeTree, job: Inlining, level = 0): string[] {
  job.inlined.add(file);
  const findOwn = (mark: string, name: string): string | undefined =>
    name.endsWith("bits/stdc++.h")
      ? undefined
      : placesOfHeader(name, mark === '"' ? file : undefined, job.folders).find(isFile);
  const lineDirective = (line: number): string[] => (job.keepsLineNumbers ? [`#line ${line}`] : []);
  const conditions: string[] = [];
  /** The amounts by which a `#line` may have moved the line numbers. NaN means that a macro gave the number. */
  const shifts = [0];
  let nextLine = 1;

  const text = readFileSync(file, "latin1").replace(/^\xef\xbb\xbf/, "");
  return logicalLines(text.replace(/\r\n?/g, "\n")).flatMap((tokens) => {
    const whole = tokens.join("");
    const before = tokens.slice(0, tokens.findIndex(isCode)).join("");
    const after = tokens.slice(tokens.findLastIndex(isCode) + 1).join("");
    const line = nextLine + countLineEnds(before);
    nextLine += countLineEnds(whole) + 1;
    const code = minifyLine(tokens, false);
    if (!code.startsWith("#")) return whole;
    const [above, below] = [before, after].map((comment) => (comment.includes("/") ? [comment] : []));

    if (/^# ?pragma once$/.test(code)) return job.keepsLineNumbers ? whole.replace(/.+/g, "") : [...above, ...below];
    if (/^# ?(elif|endif)/.test(code)) conditions.pop();
    if (/^# ?(if|elif)/.test(code)) conditions.push(code);
    const [, newNumber] = /^# ?(?:line |(?=\d))(\w+)/.exec(code) ?? [];
    if (newNumber) shifts.push(Number(newNumber) - nextLine);

    const directive = INCLUDE.exec(code);
    if (!directive) {
      // These two would have another value in the bundle, so they are replaced with the value that they have here.
      const settled = code
        .replace(HAS_INCLUDE, (test, mark, name) => (findOwn(mark, decodeName(name, false)) ? " 1 " : test))
        .replace(INCLUDE_LEVEL, (macro) => (level > 0 ? String(level) : macro));
      return settled === code ? whole : settled + "\n".repeat(countLineEnds(whole));
    }

    const written = directive[2] && decodeName(directive[2], false);
    const index = includes.findIndex(
      (one) =>
        (!written || one.name === written) && shifts.some((shift) => Number.isNaN(shift) || one.line === line + shift),
    );
    const place = `${file}:${line}`;
    if (written && findOwn(directive[1], written)) {
      const isActive = index >= 0 || job.ownIncludes.get(place)?.isActive === true;
      job.ownIncludes.set(place, { name: written, condition: conditions.at(-1) ?? "", isActive });
    }
    if (index < 0) return whole;

    const [{ mark, name, header, line: shownLine }] = includes.splice(index, 1);
    // An old MinGW writes a non-ASCII path in a code page, so we may have to find the header ourselves.
    const found = header && isFile(header.file) ? header.file : findOwn(mark, name);
    if (!found || header?.isSystem) return whole;
    // A header that its guard has emptied is left out. One that is meant to be included many times is not.
    const isRepeat = !header || (job.inlined.has(found) && header.isEmpty);
    const body = isRepeat ? [] : [...lineDirective(1), ...inline({ ...header, file: found }, job, level + 1)];
    return [...above, ...body, ...below, ...lineDirective(shownLine + nextLine - line)];
  });
}
