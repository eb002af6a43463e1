// Replaces the active includes of the user's own headers with their text.
import { readFileSync } from "node:fs";
import { isFile } from "../../system/files.ts";
import { placesOfHeader } from "./headers.ts";
import { decodeName, GUARD_PREFIX, type IncludeTree } from "./include-tree.ts";
import { countLineEnds, isCode, logicalLines, minifyLine } from "./tokens.ts";

export interface Inlining {
  folders: string[];
  keepsLineNumbers: boolean;
  /** The headers that are in the bundle so far. Each copy is inside some branches. */
  inlined: Map<string, { tree: IncludeTree; copies: Branch[][] }>;
  /** The includes of own headers, by `file:line`. One is active if it is active in any copy of its file. */
  ownIncludes: Map<string, { name: string; condition: string; isActive: boolean }>;
}

/** One branch of an `#if`. A judge with another compiler or standard may skip it, unless it is an include guard. */
interface Branch {
  condition: string;
  isGuard: boolean;
}

const INCLUDE = /^# ?include(?:_next)?\b ?(?:(["<])([^">]*))?/;
const HAS_INCLUDE = /\b__has_include ?\( ?(["<])([^">]*)[">] ?\)/g;
const INCLUDE_LEVEL = /(?<!(?:def|defined)[ (]+)\b__INCLUDE_LEVEL__\b/g;
const PRAGMA_ONCE = /^# ?pragma once$/;
const GUARD = /^(?:# ?pragma once\n)?(# ?(?:ifndef |if ?! ?defined ?\(? ?)(\w+) ?\)?)\n# ?define \2\b/;

/** The text is handled as Latin-1, so that the bytes of any encoding stay as they are. */
export function inline(tree: IncludeTree, job: Inlining, level = 0, outerBranches: Branch[] = []): string[] {
  const { file } = tree;
  const text = readFileSync(file, "latin1").replace(/^\xef\xbb\xbf/, "");
  const lines = logicalLines(text.replace(/\r\n?/g, "\n"));
  const codes = lines.map((tokens) => minifyLine(tokens, false));
  const earlier = job.inlined.get(file);
  job.inlined.set(file, { tree: earlier?.tree ?? tree, copies: [...(earlier?.copies ?? []), outerBranches] });

  const guard = GUARD.exec(codes.filter(Boolean).slice(0, 3).join("\n"))?.[1];
  const inliner = new FileInliner(tree, job, level, outerBranches, guard);
  const start = job.keepsLineNumbers && level > 0 ? ["#line 1"] : [];
  const body = [...start, ...lines.flatMap((tokens, index) => inliner.rewrite(tokens, codes[index]))];
  const mayHaveCopies = outerBranches.length > 0 || earlier !== undefined;
  if (!mayHaveCopies || !codes.some((code) => PRAGMA_ONCE.test(code))) return body;
  const macro = GUARD_PREFIX + [...job.inlined.keys()].indexOf(file);
  return [`#ifndef ${macro}`, `#define ${macro}`, ...body, "#endif"];
}

/** Rewrites the lines of one copy of a file, from the first to the last. */
class FileInliner {
  /** The active includes that have not been reached yet. */
  private readonly includes: IncludeTree["includes"];
  private readonly branches: Branch[] = [];
  /** The amounts by which a `#line` may have moved the line numbers. NaN means that a macro gave the number. */
  private readonly shifts = [0];
  private nextLine = 1;

  constructor(
    private readonly tree: IncludeTree,
    private readonly job: Inlining,
    private readonly level: number,
    private readonly outerBranches: Branch[],
    private readonly guard?: string,
  ) {
    this.includes = [...tree.includes];
  }

  /** `code` is the line without its comments. */
  rewrite(tokens: string[], code: string): string[] {
    const whole = tokens.join("");
    const before = tokens.slice(0, tokens.findIndex(isCode)).join("");
    const after = tokens.slice(tokens.findLastIndex(isCode) + 1).join("");
    const line = this.nextLine + countLineEnds(before);
    this.nextLine += countLineEnds(whole) + 1;
    if (!code.startsWith("#")) return [whole];

    const above = before.includes("/") ? [before] : [];
    const below = after.includes("/") ? [after] : [];
    if (PRAGMA_ONCE.test(code)) return this.job.keepsLineNumbers ? [whole.replace(/.+/g, "")] : [...above, ...below];
    this.follow(code);
    const directive = INCLUDE.exec(code);
    if (!directive) return [this.withSettledMacros(whole, code)];

    const include = this.takeInclude(directive, line);
    const body = include && this.bodyOf(include);
    if (!include || !body) return [whole];
    const resumption = this.job.keepsLineNumbers ? [`#line ${include.line + this.nextLine - line}`] : [];
    return [...above, ...body, ...below, ...resumption];
  }

  /** Keeps track of the conditions and the line numbers. */
  private follow(directive: string): void {
    const { branches } = this;
    let ended: Branch | undefined;
    if (/^# ?(elif|else|endif)/.test(directive)) ended = branches.pop();
    if (/^# ?(if|elif)/.test(directive)) branches.push({ condition: directive, isGuard: directive === this.guard });
    if (/^# ?else/.test(directive)) branches.push({ condition: ended?.condition ?? "", isGuard: false });
    const [, newNumber] = /^# ?(?:line |(?=\d))(\w+)/.exec(directive) ?? [];
    if (newNumber) this.shifts.push(Number(newNumber) - this.nextLine);
  }

  /** These two would have another value in the bundle, so they are replaced with the value that they have here. */
  private withSettledMacros(whole: string, code: string): string {
    const settled = code
      .replace(HAS_INCLUDE, (test, mark, name) => (this.findOwn(mark, decodeName(name, false)) ? " 1 " : test))
      .replace(INCLUDE_LEVEL, (macro) => (this.level > 0 ? String(this.level) : macro));
    return settled === code ? whole : settled + "\n".repeat(countLineEnds(whole));
  }

  /** Returns undefined if the include in this line is not active. */
  private takeInclude([, mark, name]: RegExpExecArray, line: number): IncludeTree["includes"][number] | undefined {
    const { ownIncludes } = this.job;
    const written = name && decodeName(name, false);
    const isAtLine = (shown: number): boolean => this.shifts.some((by) => Number.isNaN(by) || shown === line + by);
    const index = this.includes.findIndex((one) => (!written || one.name === written) && isAtLine(one.line));
    if (written && this.findOwn(mark, written)) {
      const place = `${this.tree.file}:${line}`;
      const isActive = index >= 0 || ownIncludes.get(place)?.isActive === true;
      ownIncludes.set(place, { name: written, condition: this.branches.at(-1)?.condition ?? "", isActive });
    }
    if (index < 0) return undefined;
    const [include] = this.includes.splice(index, 1);
    return include;
  }

  /** The lines that replace an active include. Returns undefined if the judge has that header. */
  private bodyOf({ mark, name, header }: IncludeTree["includes"][number]): string[] | undefined {
    const { job, level } = this;
    // An old MinGW writes a non-ASCII path in a code page, so we may have to find the header ourselves.
    const file = header && isFile(header.file) ? header.file : this.findOwn(mark, name);
    if (!file || header?.isSystem) return undefined;
    const branches = [...this.outerBranches, ...this.branches.filter(({ isGuard }) => !isGuard)];
    const earlier = job.inlined.get(file);
    if (header && !(earlier && header.isEmpty)) return inline({ ...header, file }, job, level + 1, branches);

    // Its guard has emptied the header here. But a judge may reach this line and have skipped every earlier copy.
    const isSureToBeIn = earlier?.copies.some((copy) => copy.every((branch) => branches.includes(branch)));
    if (!earlier || isSureToBeIn) return [];
    return inline(earlier.tree, job, level + 1, branches);
  }

  private findOwn(mark: string, name: string): string | undefined {
    if (name.endsWith("bits/stdc++.h")) return undefined;
    return placesOfHeader(name, mark === '"' ? this.tree.file : undefined, this.job.folders).find(isFile);
  }
}
