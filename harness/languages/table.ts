import { readFileSync, realpathSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { compileJava } from "./java.ts";
import { EXECUTABLE, type Job, LAUNCH, SCRIPT } from "./job.ts";
import { compileNative } from "./native.ts";
import { compilePython } from "./python.ts";

export interface Language {
  name: string;
  extensions: string[];
  /** Its compilers, the preferred one first. With none, Node itself is the tool. */
  tools: string[];
  compile(job: Job): Promise<string[]>;
  /** How to run what `compile` left in `folder`. The stack is to be as large as the memory limit. */
  command(built: { folder: string; tool: string }, memoryMiB: number): string[];
  /** For a runtime that takes memory of its own, which is not charged. */
  runtime?: {
    /** How a command line calls it. */
    called: RegExp;
    /** Does nothing, for long enough that a meter which only samples sees it too. */
    idleProgram: string;
    /** What it says when it gives up before the meter sees the limit broken. */
    outOfMemory?: RegExp;
  };
}

const launch = (folder: string): string[] => JSON.parse(readFileSync(join(folder, LAUNCH), "utf8"));

/** V8 must notice an overflow before the system does. Only on Linux can the real stack follow the limit. */
const nodeStackKiB = (memoryMiB: number): number =>
  Math.floor(Math.min(memoryMiB, process.platform === "linux" ? 1024 : 7) * 1000);

export const JAVASCRIPT: Language = {
  name: "TypeScript or JavaScript",
  extensions: [".js", ".cjs", ".mjs", ".ts", ".cts", ".mts"],
  tools: [],
  compile: async (job) => (await import("./script.ts")).compileScript(job),
  command: ({ folder, tool }, memoryMiB) => [tool, `--stack-size=${nodeStackKiB(memoryMiB)}`, join(folder, SCRIPT)],
  runtime: {
    called: /^node(js)?$/,
    idleProgram: "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 25);",
    outOfMemory: /JavaScript heap out of memory/,
  },
};

export const JAVA: Language = {
  name: "Java",
  extensions: [".java"],
  tools: ["javac"],
  compile: compileJava,
  command: ({ folder, tool }, memoryMiB) => [
    join(dirname(realpathSync(tool)), "java"),
    // The heap starts small and collects early, so garbage is not charged. It may pass the limit, so the meter decides.
    "-XX:+UseSerialGC",
    `-Xmn${Math.ceil(memoryMiB / 16) + 1}m`,
    `-Xms${Math.ceil(memoryMiB / 4) + 4}m`,
    `-Xmx${Math.ceil(2 * memoryMiB) + 8}m`,
    `-Xss${Math.min(Math.ceil(memoryMiB), 1024)}m`,
    "-XX:-UsePerfData", // It would leave a temporary file.
    "-Dfile.encoding=UTF-8",
    "-Dstdout.encoding=UTF-8",
    "-DONLINE_JUDGE=true",
    ...["-cp", folder, ...launch(folder)],
  ],
  runtime: {
    called: /^java$/,
    idleProgram: "public class Main { public static void main(String[] a) throws Exception { Thread.sleep(25); } }",
    outOfMemory: /java\.lang\.OutOfMemoryError/,
  },
};

export const LANGUAGES: Language[] = [
  {
    name: "C++",
    extensions: [".cpp", ".cc", ".cxx", ".c++", ".C"],
    tools: ["g++", "clang++", "c++"],
    compile: (job) => compileNative(job, ["gnu++17", "gnu++2a", "gnu++11", "gnu++98"]),
    command: ({ folder }) => [join(folder, EXECUTABLE)],
  },
  {
    name: "C",
    extensions: [".c"],
    tools: ["gcc", "clang", "cc"],
    compile: (job) => compileNative(job, ["gnu17", "gnu99"]),
    command: ({ folder }) => [join(folder, EXECUTABLE)],
  },
  JAVA,
  {
    name: "Python",
    extensions: [".py", ".py3"],
    tools: process.platform === "win32" ? ["py", "python"] : ["python3", "python"],
    compile: compilePython,
    command: ({ folder }) => launch(folder),
    runtime: { called: /^py(thon[\d.]*)?$/, idleProgram: "import time; time.sleep(0.025)" },
  },
  JAVASCRIPT,
];

export function languageOf(file: string): Language | undefined {
  const withExtension = (extension: string): Language | undefined =>
    LANGUAGES.find(({ extensions }) => extensions.includes(extension));
  return withExtension(extname(file)) ?? withExtension(extname(file).toLowerCase());
}
