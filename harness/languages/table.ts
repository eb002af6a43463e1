import { realpathSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { isWindows } from "../system/files.ts";
import { kitRoot } from "../system/places.ts";
import { EXECUTABLE, type Job, type Language, readNotes, SCRIPT } from "./language.ts";
import { includedFiles } from "./native/headers.ts";

const launch = ({ folder }: Job): string[] => readNotes(folder).launch ?? [];

/** V8 must notice an overflow before the system does. Only on Linux can the real stack follow the limit. */
const nodeStackKiB = (memoryMiB: number): number =>
  Math.floor(Math.min(memoryMiB, process.platform === "linux" ? 1024 : 7) * 1000);

/** On macOS `g++` is Apple's clang, and Homebrew's GCC, which is what judges have, is `g++-14` or the like. */
const compilers = (gcc: string, ...others: string[]): string[] =>
  process.platform === "darwin" ? [`${gcc}-*`, gcc, ...others] : [gcc, ...others, `${gcc}-*`];

const BUILT = `{folder}/${EXECUTABLE}`;

const native = {
  version: ["--version"],
  variables:
    /^(CPATH|C(PLUS)?_INCLUDE_PATH|(LIBRARY|COMPILER|LD_RUN)_PATH|GCC_EXEC_PREFIX|CCC_OVERRIDE_OPTIONS|SDKROOT|DEVELOPER_DIR|MACOSX_DEPLOYMENT_TARGET|SOURCE_DATE_EPOCH)$/,
  build: async (job) => (await import("./native/compile.ts")).compileNative(job),
  reads: includedFiles,
  run: [BUILT],
} satisfies Partial<Language>;

export const BUILT_IN: readonly Language[] = [
  {
    ...native,
    key: "cpp",
    name: "C++",
    extensions: [".cpp", ".cc", ".cxx", ".c++", ".C"],
    tools: compilers("g++", "clang++", "c++"),
  },
  { ...native, key: "c", name: "C", extensions: [".c"], tools: compilers("gcc", "clang", "cc") },
  {
    key: "java",
    name: "Java",
    extensions: [".java"],
    tools: ["javac"],
    variables: /^(CLASSPATH|JAVA_HOME|JDK_JAVAC_OPTIONS|JAVA_TOOL_OPTIONS|_JAVA_OPTIONS)$/,
    build: async (job) => (await import("./java.ts")).compileJava(job),
    run: (job, memoryMiB) => [
      join(dirname(realpathSync(job.tool.path)), "java"),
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
      ...["-cp", job.folder, ...launch(job)],
    ],
    runtime: {
      called: /^java$/,
      idleProgram: "public class Main { public static void main(String[] a) throws Exception { Thread.sleep(25); } }",
      outOfMemory: /java\.lang\.OutOfMemoryError/,
    },
    crash: /^(Exception in thread "|Error: (Could not find or load main class|Main method))/m,
  },
  {
    key: "python",
    name: "Python",
    extensions: [".py", ".py3"],
    tools: isWindows ? ["py", "python", "python3"] : ["python3", "python"],
    version: ["--version"],
    variables: /^(PYTHONPATH|PYTHONHOME|PYENV_VERSION|VIRTUAL_ENV|CONDA_PREFIX)$/,
    build: async (job) => (await import("./python.ts")).checkPython(job),
    run: (job) => [...launch(job), "-B", "-X", "utf8", ...(job.language.flags ?? []), job.entry],
    runtime: { called: /^py(thon[\d.]*|py[\d.]*)?$/, idleProgram: "import time; time.sleep(0.025)" },
    crash: /^ {2}File ".*", line \d+.*\r?\n( .*\r?\n)*[\w.]+(: |\r?$)/m,
  },
  {
    key: "javascript",
    name: "TypeScript or JavaScript",
    extensions: [".js", ".cjs", ".mjs", ".ts", ".cts", ".mts"],
    tools: [process.execPath],
    variables: /^NODE_PATH$/,
    build: async (job) => (await import("./script.ts")).compileScript(job),
    run: ({ tool, language, folder }, memoryMiB) => [
      tool.path,
      `--stack-size=${nodeStackKiB(memoryMiB)}`,
      ...(isWindows ? ["--require", join(kitRoot, "harness/languages/dev-streams.cjs")] : []),
      ...(language.flags ?? []),
      join(folder, SCRIPT),
    ],
    runtime: {
      called: /^node(js)?$/,
      idleProgram: "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 25);",
      outOfMemory: /JavaScript heap out of memory/,
    },
    crash: /^Node\.js v[\d.]+\s*$/m,
  },
  {
    key: "rust",
    name: "Rust",
    extensions: [".rs"],
    version: ["--version"],
    variables: /^RUST(C_|UP_)/,
    build:
      "rustc -O --edition 2021 --cfg online_judge --crate-name main --emit link,dep-info --out-dir {folder} {source} {flags}".split(
        " ",
      ),
    run: [BUILT],
  },
  {
    key: "go",
    name: "Go",
    extensions: [".go"],
    version: ["version"],
    variables: /^C?GO[A-Z_]/,
    build: ["go", "build", "-o", BUILT, "{flags}", "{sources}"],
    run: [BUILT],
    crash: /^(panic|fatal error): [\s\S]*^goroutine \d+/m,
  },
  {
    key: "csharp",
    name: "C#",
    extensions: [".cs"],
    version: ["--version"],
    variables: /^MONO_/,
    build: "mcs -optimize+ -define:ONLINE_JUDGE -r:System.Numerics -out:{folder}/main.exe {flags} {sources}".split(" "),
    run: ["mono", "{folder}/main.exe"],
    runtime: {
      called: /^mono$/,
      idleProgram: "class Idle { static void Main() { System.Threading.Thread.Sleep(25); } }",
      outOfMemory: /System\.OutOfMemoryException/,
    },
    crash: /^Unhandled Exception:/m,
  },
  {
    key: "pascal",
    name: "Pascal",
    extensions: [".pas", ".pp", ".dpr"],
    version: ["-iW"],
    variables: /^(FPCDIR|PPC_)/,
    build: ["fpc", "-O2", "-Sgic", "-l-", "-v0e", "-dONLINE_JUDGE", "-FE{folder}", `-o${BUILT}`, "{flags}", "{source}"],
    run: [BUILT],
    crash: /^(Runtime error \d+ at|An unhandled exception occurred at) \$/m,
  },
];

let table = BUILT_IN;

/** The built-in rows, as triekit.yaml has changed and added to them. */
export function languages(): readonly Language[] {
  return table;
}

export function setLanguages(rows: Language[]): void {
  table = rows;
}

export function languageOf(file: string, among = table): Language | undefined {
  const withExtension = (extension: string): Language | undefined =>
    among.find(({ extensions }) => extensions.includes(extension));
  return withExtension(extname(file)) ?? withExtension(extname(file).toLowerCase());
}

/** Whether its build is the bundle that script.ts makes. */
export function isScript(language?: Language): boolean {
  return language?.key === "javascript" && typeof language.build === "function";
}

/** C or C++. */
export function isNative(language?: Language): boolean {
  return language?.key === "cpp" || language?.key === "c";
}
