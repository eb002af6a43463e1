/** What a language's compiler is given. It fills `folder`, and gives the files that it read. */
export interface Job {
  /** The compiler or interpreter. */
  tool: string;
  /** The source that starts the program, and all its sources. */
  entry: string;
  sources: string[];
  folder: string;
}

/** What compilers leave in the folder, for the commands to find. */
export const SCRIPT = "main.cjs";
export const EXECUTABLE = process.platform === "win32" ? "main.exe" : "main";
/** The words that end a command and that only the build can know, as a JSON list. */
export const LAUNCH = "launch.json";
