import { realpathSync } from "node:fs";
import { delimiter, dirname, extname, join } from "node:path";
import type { Context } from "../system/context.ts";
import { isWindows } from "../system/files.ts";
import type { Language } from "../system/language.ts";
import { kitRoot } from "../system/paths.ts";
import { EXECUTABLE, SCRIPT } from "./program.ts";

/** V8's stack must be a little smaller than the real one. Only on Linux can the real one grow to the memory limit. */
function nodeStackKiB(memoryMiB: number): number {
  const maxStackMiB = process.platform === "linux" ? 1024 : 7;
  return Math.floor(Math.min(memoryMiB, maxStackMiB) * 1000);
}

/** Judges use GCC. On macOS `g++` is really clang, and Homebrew's GCC has a name such as `g++-14`. */
const compilers = (gcc: string, ...others: string[]): string[] =>
  process.platform === "darwin" ? [`${gcc}-*`, gcc, ...others] : [gcc, ...others, `${gcc}-*`];

/** A server is replaced often at first, and at last only so that its leaks cannot add up. */
const lifetimeOf = (first: number, growth: number) => (runsSoFar: number) =>
  Math.min(Math.max(first, growth * runsSoFar), 3000);

const BUILT = `{folder}/${EXECUTABLE}`;

/** The standard packages that solutions use. Any other import may be the user's own code. */
const GO_PACKAGES = "bufio|bytes|cmp|container|errors|fmt|io|log|maps|math|os|runtime|slices|sort|strconv|strings|time";

const native = {
  versionArgs: ["--version"],
  buildVariables:
    /^(CPATH|C(PLUS)?_INCLUDE_PATH|(LIBRARY|COMPILER|LD_RUN)_PATH|GCC_EXEC_PREFIX|CCC_OVERRIDE_OPTIONS|SDKROOT|DEVELOPER_DIR|MACOSX_DEPLOYMENT_TARGET|SOURCE_DATE_EPOCH)$/,
  // The assembler can include a file too, and a macro can hide the name of a header that is looked for.
  readsOtherFiles: /\.(incbin|include)\s*\\?"|(#\s*include\s+|__has_include\s*\(\s*)(?!__FILE__)\w/,
  build: "native",
  run: [BUILT],
} satisfies Partial<Language>;

export const BUILT_IN_LANGUAGES: readonly Language[] = [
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
    buildVariables: /^(CLASSPATH|JAVA_HOME|JDK_JAVAC_OPTIONS|JAVA_TOOL_OPTIONS|_JAVA_OPTIONS)$/,
    build: "java",
    run: (job, { launch: [classPath, mainClass] = [] }, memoryMiB) => [
      join(dirname(realpathSync(job.tool.path)), "java"),
      // A small first heap is collected early, so garbage is not charged. The meter enforces the limit, not the JVM.
      "-XX:+UseSerialGC",
      `-Xmn${Math.ceil(memoryMiB / 16) + 1}m`,
      `-Xms${Math.ceil(memoryMiB / 4) + 4}m`,
      `-Xmx${Math.ceil(2 * memoryMiB) + 8}m`,
      `-Xss${Math.min(Math.ceil(memoryMiB), 1024)}m`,
      "-XX:-UsePerfData", // This feature would leave a temporary file behind.
      "-Dfile.encoding=UTF-8",
      "-Dstdout.encoding=UTF-8",
      "-Duser.language=en", // Windows takes the locale from the system's settings, and not from the environment.
      "-Duser.country=US",
      "-DONLINE_JUDGE=true",
      "-cp",
      classPath ? job.folder + delimiter + classPath : job.folder,
      mainClass,
    ],
    runtime: {
      commandName: /^java$/,
      idleProgram: "public class Main { public static void main(String[] a) throws Exception { Thread.sleep(25); } }",
      outOfMemory: /java\.lang\.OutOfMemoryError/,
    },
    warmServer: { source: "java", programWords: 3, lifetime: lifetimeOf(30, 4), hasFixedFolder: true },
    crashPattern: /^(Exception in thread "|Error: (Could not find or load main class|Main method))/m,
  },
  {
    key: "python",
    name: "Python",
    extensions: [".py", ".py3"],
    tools: isWindows ? ["py", "python", "python3"] : ["python3", "python"],
    versionArgs: ["--version"],
    buildVariables: /^(PYTHONPATH|PYTHONHOME|PYENV_VERSION|VIRTUAL_ENV|CONDA_PREFIX)$/,
    build: "python",
    run: (job, { launch = [] }) => [...launch, "-B", "-X", "utf8", ...(job.language.flags ?? []), job.mainSource],
    runtime: { commandName: /^py(thon[\d.]*|py[\d.]*)?$/, idleProgram: "import time; time.sleep(0.025)" },
    // The order of a set of strings depends on a seed that each interpreter draws, so a search needs many interpreters.
    warmServer: { source: "python.py", programWords: 1, lifetime: lifetimeOf(1, 0.2) },
    crashPattern: /^ {2}File ".*", line \d+.*\r?\n( .*\r?\n)*[\w.]+(: |\r?$)/m,
  },
  {
    key: "javascript",
    name: "TypeScript or JavaScript",
    extensions: [".js", ".cjs", ".mjs", ".ts", ".cts", ".mts"],
    tools: [process.execPath],
    buildVariables: /^NODE_PATH$/,
    build: "javascript",
    run: ({ tool, language, folder }, { script = SCRIPT }, memoryMiB) => [
      tool.path,
      `--stack-size=${nodeStackKiB(memoryMiB)}`,
      ...(isWindows ? ["--require", join(kitRoot, "harness/languages/javascript/dev-streams.cjs")] : []),
      ...(language.flags ?? []),
      join(folder, script),
    ],
    environment: () => ({ ONLINE_JUDGE: "true" }),
    runtime: {
      commandName: /^node(js)?$/,
      idleProgram: "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 25);",
      outOfMemory: /(JavaScript|JS) heap out of memory/,
    },
    warmServer: { source: "node/main.ts", programWords: 1, lifetime: lifetimeOf(30, 4) },
    crashPattern: /^Node\.js v[\d.]+\s*$/m,
  },
  {
    key: "rust",
    name: "Rust",
    extensions: [".rs"],
    versionArgs: ["--version"],
    buildVariables: /^RUST(C_|UP_)/,
    readsOtherFiles: /#\[link\b|\.(incbin|include)\s*\\?"|\b(option_)?env!/,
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
    versionArgs: ["version"],
    buildVariables: /^C?GO[A-Z_]/,
    readsOtherFiles: new RegExp(`go:embed|\\bimport\\s*(\\([^)]*?|[\\w.]*\\s*)"(?!(${GO_PACKAGES})["/])[\\w.]`),
    build: ["go", "build", "-o", BUILT, "{flags}", "{sources}"],
    run: [BUILT],
    // Go collects garbage when the heap has doubled. With this variable it also collects before it reaches the limit.
    environment: (memoryMiB) => ({ GOMEMLIMIT: `${Math.ceil(0.75 * memoryMiB)}MiB` }),
    crashPattern: /^(panic|fatal error): [\s\S]*^goroutine \d+/m,
  },
  {
    key: "csharp",
    name: "C#",
    extensions: [".cs"],
    versionArgs: ["--version"],
    buildVariables: /^MONO_/,
    build: "mcs -optimize+ -define:ONLINE_JUDGE -r:System.Numerics -out:{folder}/main.exe {flags} {sources}".split(" "),
    run: ["mono", "{folder}/main.exe"],
    runtime: {
      commandName: /^mono$/,
      idleProgram: "class Idle { static void Main() { System.Threading.Thread.Sleep(25); } }",
      outOfMemory: /System\.OutOfMemoryException/,
    },
    crashPattern: /^Unhandled Exception:/m,
  },
  {
    key: "pascal",
    name: "Pascal",
    extensions: [".pas", ".pp", ".dpr"],
    versionArgs: ["-iW"],
    buildVariables: /^(FPCDIR|PPC_)/,
    readsOtherFiles: /(\{|\(\*)\$(i|include|l|link\w*|r|resource|\w+path)\s|\buses\b[^;]*\bin\s*'/i,
    build: ["fpc", "-O2", "-Sgic", "-l-", "-v0e", "-dONLINE_JUDGE", "-FE{folder}", `-o${BUILT}`, "{flags}", "{source}"],
    run: [BUILT],
    crashPattern: /^(Runtime error \d+ at|An unhandled exception occurred at) \$/m,
  },
];

export function languageOf({ languages }: Context, file: string): Language | undefined {
  const withExtension = (extension: string): Language | undefined =>
    languages.find(({ extensions }) => extensions.includes(extension));
  return withExtension(extname(file)) ?? withExtension(extname(file).toLowerCase());
}

/** Whether the kit bundles this language with esbuild. */
export function isJavaScript(language?: Language): boolean {
  return language?.build === "javascript";
}

/** A debug build needs the kit's own compiler flags, so a `build` command from triekit.yaml has none. */
export function canDebug(language?: Language): boolean {
  return language?.build === "native";
}

/** Whether the language is C or C++. */
export function isNative(language?: Language): boolean {
  return language?.key === "cpp" || language?.key === "c";
}
