import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isWindows } from "../system/files.ts";

/** A command, already split into words, in which names such as `{source}` are yet to be filled in. See lines.ts. */
export type Line = string[];

/** A row of the table of languages. triekit.yaml changes rows and adds them. */
export interface Language {
  /** As triekit.yaml, `limits` and `--lang` spell it. */
  key: string;
  name: string;
  extensions: string[];
  /** The compilers that a function in `build` can use, the preferred one first. A line names its own. */
  tools?: string[];
  /** The arguments that make its tool say its version. */
  version?: string[];
  /** The environment variables that steer its tool. */
  variables?: RegExp;
  /** A function stands where one line would not do. It gives the files that it read. */
  build?: Line | ((job: Job) => Promise<string[]>);
  /** What a line in `build` may read besides the sources. By default, the neighbours that they mention. */
  reads?(job: Job): string[];
  /** The stack is to be as large as the memory limit. */
  run: Line | ((job: Job, memoryMiB: number) => string[]);
  /** The user's own: for the build, or for the interpreter where that is all there is. */
  flags?: string[];
  /** The folder of the triekit.yaml that set this row, where its paths start. */
  home?: string;
  /** The user's file for a new solution to start from. */
  template?: string;
  /** For a runtime that takes memory of its own, which is not charged. */
  runtime?: {
    /** How a command line calls it. */
    called: RegExp;
    /** Does nothing, for long enough that a meter which only samples sees it too. */
    idleProgram: string;
    /** What it says when it gives up before the meter sees the limit broken. */
    outOfMemory?: RegExp;
  };
  /** What ends standard error when a program dies of an uncaught error, with an exit code that it could have chosen. */
  crash?: RegExp;
}

export interface Tool {
  path: string;
  /** Changes when the tool does. */
  identity: string;
}

/** One build. It fills `folder`. */
export interface Job {
  language: Language;
  /** The compiler or interpreter. */
  tool: Tool;
  /** The source that starts the program, and all its sources. */
  entry: string;
  sources: string[];
  /** More folders to find headers in. */
  includes: string[];
  /** Whether it is to have the checks that find undefined behaviour. */
  debug: boolean;
  folder: string;
}

/** What compilers leave in the folder, for the commands to find. */
export const SCRIPT = "main.cjs";
export const EXECUTABLE = isWindows ? "main.exe" : "main";

/** What only the build can know. */
export interface Notes {
  /** The words that the command to run it needs. */
  launch?: string[];
  /** The compiler's warnings that tend to be the bug. */
  warnings?: string[];
  /** The user's files in it, as opposed to a library's. */
  ownFiles?: string[];
  /** The names that a script exports. */
  exports?: string[];
  /** Set on a debug build. */
  hasSanitizers?: boolean;
}

const NOTES = "notes.json";

export function writeNotes(folder: string, notes: Notes): void {
  writeFileSync(join(folder, NOTES), JSON.stringify(notes));
}

export function readNotes(folder: string): Notes {
  return existsSync(join(folder, NOTES)) ? JSON.parse(readFileSync(join(folder, NOTES), "utf8")) : {};
}
