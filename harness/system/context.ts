import { dirname, join, relative, sep } from "node:path";
import { Cleanup } from "./cleanup.ts";
import { isInside } from "./files.ts";
import type { Language } from "./language.ts";
import type { Note } from "./notes.ts";
import { findCacheFolder } from "./paths.ts";
import type { Terminal } from "./terminal.ts";
import { shortList } from "./text.ts";

/** All the state that lasts for one command. main.ts creates it, and functions take it as their first parameter. */
export interface Context {
  readonly terminal: Terminal;
  readonly cleanup: Cleanup;
  readonly languages: readonly Language[];
  /** The user's triekit.yaml, and the globs of the files that `verify` leaves out. */
  readonly userConfig?: { file: string; exclude: string[] };
  /** If this is set, a message advises a `triekit:` comment that starts with this mark, and not flags. */
  readonly commentMark?: string;
  readonly notes: Note[];
  readonly warnings: ReadonlySet<string>;
  /** Tells the user about something that may affect a verdict. The same text is printed only once. */
  warn(text: string): void;
  /** Warns of these things, if there are any. The terminal shows the first few, and a JSON report has them all. */
  warnOfAll(text: string, names: string[], advice?: string): void;
  /** The path as the user would type it. */
  shortPath(path: string): string;
  /** Shortens each path in the output of a compiler or a program. */
  shortenPaths(text: string): string;
  /** Makes messages show `original` for a file or folder that was copied or unpacked into the cache. */
  aliasPath(copy: string, original: string): void;
  cacheFolder(): string;
  /** Calls `compute` the first time that this key is used, and returns the same value after that. */
  once<Value>(key: string, compute: () => Value): Value;
  /** With many builds to make, it pays to wait for a precompiled header. */
  readonly buildsMany?: boolean;
  /** Receives the files that each build read. `judge --watch` uses it. */
  onBuild?(build: BuildEvent): void;
}

export interface BuildEvent {
  inputs: string[];
  failed: boolean;
}

export function createContext(terminal: Terminal, languages: readonly Language[]): Context {
  const warnings = new Set<string>();
  const aliases = new Map<string, string>();
  const computed = new Map<string, unknown>();
  const addWarning = (whole: string, shown: string): void => {
    if (!warnings.has(whole)) terminal.log(`triekit: ${shown}`);
    warnings.add(whole);
  };
  const context: Context = {
    terminal,
    cleanup: new Cleanup(),
    languages,
    notes: [],
    warnings,
    warn: (text) => addWarning(text, text),
    warnOfAll(text, names, advice) {
      const ending = advice ? `. ${advice}` : "";
      if (names.length > 0)
        addWarning(`${text}: ${names.join(", ")}${ending}`, `${text}: ${shortList(names)}${ending}`);
    },
    shortPath(path) {
      for (const [copy, original] of aliases)
        if (isInside(copy, path)) return context.shortPath(join(original, relative(copy, path)));
      return isInside(process.cwd(), path) ? relative(process.cwd(), path) || "." : path;
    },
    shortenPaths(text) {
      let result = text;
      for (const [copy, original] of aliases) result = result.replaceAll(copy, () => original);
      const prefix = join(process.cwd(), sep);
      const isRoot = dirname(prefix) === prefix;
      return isRoot ? result : result.replaceAll(prefix, "");
    },
    aliasPath: (copy, original) => aliases.set(copy, original),
    cacheFolder: () => context.once("cache folder", findCacheFolder),
    once<Value>(key: string, compute: () => Value): Value {
      if (!computed.has(key)) computed.set(key, compute());
      return computed.get(key) as Value;
    },
  };
  return context;
}
