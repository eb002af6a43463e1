// The context holds the list of languages, so their type is in this layer. languages/table.ts has the list itself.

/** A command as a list of words, with placeholders such as `{source}`. */
export type CommandTemplate = string[];

/** The build steps that need more than one command. languages/build.ts maps each name to its code. */
export type Compiler = "native" | "java" | "python" | "javascript";

export interface Language {
  /** The name in triekit.yaml, in `limits` and after `--lang`. */
  key: string;
  name: string;
  extensions: string[];
  build?: CommandTemplate | Compiler;
  /** The programs that a `Compiler` can use, with the preferred one first. */
  tools?: string[];
  /** The arguments that make the tool print its version. */
  versionArgs?: string[];
  /** Matches the environment variables that affect the build. */
  buildVariables?: RegExp;
  /** Matches the code that makes the build read a file that the kit cannot list. */
  readsOtherFiles?: RegExp;
  /** A function is used when the command depends on the memory limit, for example to set the stack size. */
  run: CommandTemplate | ((job: BuildJob, info: BuildInfo, memoryMiB: number) => string[]);
  /** The environment variables that the program gets. Some tell its runtime about the memory limit. */
  environment?(memoryMiB: number): Record<string, string>;
  /** The user's flags for the compiler, or for the interpreter if there is no compiler. */
  flags?: string[];
  /** The folder of the triekit.yaml that configured this language. Its paths are relative to that folder. */
  configFolder?: string;
  /** The user's file that a new solution starts from. */
  template?: string;
  /** Set if the language has a runtime, such as the JVM. The runtime's own memory is not charged to a solution. */
  runtime?: {
    /** Matches the runtime's name in a `--command`. */
    commandName: RegExp;
    /** A program that only sleeps, for long enough that a sampling meter sees it too. */
    idleProgram: string;
    /** Matches the runtime's message when it runs out of memory before the meter sees a broken limit. */
    outOfMemory?: RegExp;
  };
  /** Set if the runtime starts so slowly that one process should run many inputs. */
  warmServer?: WarmServerInfo;
  /** Matches the report of an uncaught error. The exit code alone does not tell such a crash from a call to `exit`. */
  crashPattern?: RegExp;
}

export interface WarmServerInfo {
  /** The server's source, in harness/run/warm/servers/. It is in the language that it serves. */
  source: string;
  /** So many words at the end of the `run` command name the program. The words before them start the runtime. */
  programWords: number;
  /** How many runs a new server may do. Replacing it changes what a process draws at random when it starts. */
  lifetime(runsSoFar: number): number;
  /** Whether the runtime cannot change its working directory. */
  hasFixedFolder?: boolean;
}

export interface Tool {
  path: string;
  /** This text changes whenever the tool is updated. */
  identity: string;
}

export interface BuildJob {
  language: Language;
  /** The compiler or the interpreter. */
  tool: Tool;
  mainSource: string;
  sources: string[];
  /** Extra folders to search for headers. */
  includes: string[];
  /** Whether to add the checks that find undefined behaviour. */
  debug: boolean;
  /** Whether to build it as a judge would get it. Only JavaScript has such a build: a helper is always a bundle. */
  isSubmission: boolean;
  /** The build writes its results here. */
  folder: string;
}

/** What a build found out about the program. It is cached together with the build. */
export interface BuildInfo {
  /** Java's class path and main class, or the path of Python's interpreter. */
  launch?: string[];
  /** The name of the JavaScript file in the build's folder. */
  script?: string;
  /** The compiler's warnings that often point to a bug. */
  warnings?: string[];
  /** Names a settings file that the build could not use. Every command that uses the build says this. */
  notice?: string;
  /** The files of the program that the user wrote, without those of libraries. */
  ownFiles?: string[];
  /** For Java, maps each file name in a stack trace to the user's source. */
  sourcesByName?: Record<string, string>;
  /** The names that a JavaScript module exports. */
  exports?: string[];
  /** Whether the program may depend on files that the build could not list. Such a build is not used again. */
  hasUnknownInputs?: boolean;
  /** Only a debug build sets this. */
  hasSanitizers?: boolean;
}

export interface BuildOutput extends BuildInfo {
  /** The files that the build read, or looked for. */
  inputs: string[];
}
