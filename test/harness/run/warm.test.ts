// @module-tag slow
// Each program runs on several inputs, both warm and in new processes, and the results must be the same.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { build } from "../../../harness/languages/build.ts";
import { helperRequest, runProgram } from "../../../harness/run/program.ts";
import { folderWith, has, isWindows, testContext } from "../../kit.ts";

const INPUTS = ["1\n", "2 3\n", "", "4\n5\n", "好 6\n", "7\n", "8\n", "9\n"];

const TEXT = 'require("fs").readFileSync(0, "utf8")';
const NODE = {
  warm: {
    "the kit's solve": 'import { solve } from "triekit";\nsolve((input, output) => output.line(input.integer("n")));',
    "readFileSync(0)": `console.log(${TEXT}, process.argv.slice(2), require.main === module);`,
    "/dev/stdin and /dev/stdout":
      'const fs = require("fs");\nfs.writeFileSync("/dev/stdout", fs.readFileSync("/dev/stdin"));',
    readline: `require("readline").createInterface({ input: process.stdin }).on("line", console.log).on("close", () => console.log("end"));`,
    "the events of stdin": `let text = "";
      process.stdin.setEncoding("utf8").on("data", (part) => (text += part)).on("end", () => process.stdout.write(text));`,
    "top-level await":
      'import { stdin, stdout } from "node:process";\nfor await (const part of stdin) stdout.write(part);',
    "exit in a callback, with a timer left": `setInterval(() => console.log("late"), 500);
      require("readline").createInterface({ input: process.stdin })
        .on("line", (line) => { console.log(line); process.exit(3); }).on("close", () => process.exit());`,
    "an exit that is caught": `try { console.log(${TEXT}); process.exit(0); } catch { console.log("caught"); }`,
    "a listener for exit": `const text = ${TEXT};\nprocess.on("exit", (code) => console.log(text, code));\nprocess.exitCode = 4;`,
    "a crash": `console.log(${TEXT});\nnull.length;`,
    "a rejected promise": `Promise.reject(new Error(${TEXT}));`,
    "the order of callbacks": "Promise.resolve().then(() => console.log(2));\nprocess.nextTick(console.log, 1);",
    "changed globals, prototypes and modules": `const fs = require("fs");
      for (const object of [globalThis, Array.prototype, Math, fs, console, process.env, process.stdout])
        console.log((object.runs = (object.runs ?? "") + "x"));
      console.log(Math.max(1, 2), typeof undeclared);
      Math.max = () => 0;
      undeclared = 1;`,
    "a later input that spoils the server": `const text = ${TEXT};
      console.log(text, Math.spoilt);
      if (text === "7\\n") Object.defineProperty(Math, "spoilt", { value: true });`,
    "closed descriptors": `const fs = require("fs");\nfs.writeSync(1, ${TEXT});\nfs.closeSync(0);\nfs.closeSync(1);`,
    "a deep recursion": "const depth = (n) => (n === 0 ? 0 : depth(n - 1) + 1);\nconsole.log(depth(200000));",
    "a descriptor that stays open": `const { fstatSync, openSync, readdirSync } = require("fs");
      const isFile = (descriptor) => { try { return fstatSync(+descriptor).isFile(); } catch {} };
      openSync("/dev/stdin");
      console.log(readdirSync("/dev/fd").filter((descriptor) => descriptor > 2 && isFile(descriptor)).length);`,
    "clocks that count from the start": `const start = [performance.now(), 1000 * process.uptime(), Date.now() - performance.timeOrigin];
      setTimeout(() => console.log(start.map((ms) => ms < 2000)), 400);`,
    "an ES module that crashes": `import { readFileSync } from "fs";\nconsole.log(readFileSync(0).length);\nundeclared = 1;`,
    "an ES module that exits": `import { exit } from "process";\nawait 0;\nconsole.log(1);\nexit(2);`,
    "an await that never ends": "console.log(1);\nawait new Promise(() => {});",
  },
  cold: {
    "a property that cannot be deleted": `Object.defineProperty(String.prototype, "loud", { get() { return this + "!"; } });
      console.log(${TEXT}.loud);`,
    "a file that is written after exit": `try { process.exit(0); } finally { require("fs").writeFileSync("out", "1"); }`,
    "a write stream that exit cuts off": `require("fs").createWriteStream("out").write("1");\nprocess.exit(0);`,
    "an exit that is caught in a loop": "for (;;) try { process.exit(0); } catch {}",
    "a worker": `new (require("worker_threads").Worker)("console.log(1)", { eval: true });`,
    "a listener for beforeExit": 'process.once("beforeExit", () => setTimeout(console.log, 1, "again"));',
  },
};

const java = (main, members = "") => `import java.io.*;\nimport java.util.*;
  public class Main { ${members}\n public static void main(String[] args) throws Exception { ${main} } }`;
const COPY = "for (int b; (b = in.read()) >= 0; ) out.write(b); out.flush();";
const JAVA = {
  warm: {
    "Scanner and static fields": java(
      "while (in.hasNext()) all += in.next(); System.out.println(all + Arrays.toString(args) + 1e10 + 5000000000L);",
      'static Scanner in = new Scanner(System.in); static String all = "";',
    ),
    "BufferedReader and a closed PrintWriter": java(
      `try (Reader in = new BufferedReader(new InputStreamReader(System.in)); Writer out = new PrintWriter(System.out)) { ${COPY} }`,
    ),
    "a thread with a large stack": java(
      'new Thread(null, () -> System.out.println(depth(500000)), "", 1 << 28).start();',
      "static int depth(int n) { return n == 0 ? 0 : depth(n - 1) + 1; }",
    ),
    FileDescriptor: java(
      `InputStream in = new FileInputStream(FileDescriptor.in); OutputStream out = new FileOutputStream(FileDescriptor.out); ${COPY} out.close();`,
    ),
    "an exit inside try": java('try { System.exit(System.in.read() % 3); } finally { System.out.println("no"); }'),
    "output that is never flushed": java("System.out.println(1); System.out.write(50);"),
    "a crash": java("System.out.println(new Scanner(System.in).nextInt());"),
    "a crash in a thread": java("new Thread(() -> System.out.println(args[9])).start();"),
    "a changed locale and property": java(`System.out.printf("%.1f %s", 0.5, System.getProperty("seen"));
      Locale.setDefault(Locale.GERMANY); System.setProperty("seen", "yes");`),
  },
  cold: {
    "/dev/stdin": java(`InputStream in = new FileInputStream("/dev/stdin"); OutputStream out = System.out; ${COPY}`),
    "a shutdown hook": java("Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println(1)));"),
    "Runtime.halt": java("System.out.println(1); Runtime.getRuntime().halt(0);"),
    "a file in its folder": java('System.out.println(new File("mark" + System.in.read()).createNewFile() || true);'),
  },
};

const PYTHON = {
  warm: {
    "a changed module":
      "import math, sys\nmath.runs = getattr(math, 'runs', 0) + 1\nprint(math.runs, input(), sys.argv[1:])",
    "a thread": "import threading, time\nthreading.Thread(target=lambda: (time.sleep(0.01), print(input()))).start()",
    atexit: "import atexit\natexit.register(print, input())\nexit(3)",
    "a file that is never closed": "def main(): out.write(open(0).read())\nout = open(1, 'w')\nmain()",
    "a module of the user's": "import heapq\nif __name__ == '__main__': heapq.echo()",
    "the whole depth of recursion": `import sys
def depth():
    try: return depth() + 1
    except RecursionError: return 0
print(depth(), sys.getrecursionlimit())
sys.setrecursionlimit(2000)
print(depth(), sys.getrecursionlimit())`,
    "a detached stream":
      "import io, sys\nsys.stdout = io.TextIOWrapper(sys.stdout.detach(), encoding='utf-8')\nprint(input())",
  },
  cold: {
    "a finalizer": "import sys\nclass Out:\n  def __del__(self): sys.stdout.write('1')\nout = Out()",
    "a finalizer in a module": "import late",
  },
};
const PYTHON_MODULES = {
  "heapq.py": "def echo(): print(input())",
  "late.py": "class Out:\n  def __del__(self): print(1)\nout = Out()",
};

async function runOnInputs(context, program, mayBeWarm) {
  const results = [];
  for (const input of INPUTS) {
    const folder = folderWith({ input });
    const request = { ...helperRequest(program, ["an argument"], folder), stdin: join(folder, "input"), mayBeWarm };
    const { exitCode, isWarm = false } = await runProgram(context, program, request);
    results.push({ exitCode, output: readFileSync(request.stdout, "utf8"), isWarm });
  }
  return results;
}

describe.each([
  ["a.js", "node", NODE],
  ["Main.java", "javac", JAVA],
  ["a.py", "python3", PYTHON],
])("%s", (file, tool, { warm, cold }) => {
  const rows = Object.entries({ ...warm, ...cold });
  test.skipIf(isWindows || !has(tool)).each(rows)("with %s", async (name, source) => {
    const context = testContext();
    try {
      const program = await build(context, join(folderWith({ [file]: source, ...PYTHON_MODULES }), file), {
        isSubmission: true,
      });
      const usual = await runOnInputs(context, program, false);
      // The first run is always in a new process.
      const expected = usual.map((result, index) => ({ ...result, isWarm: index > 0 && name in warm }));
      const found = await runOnInputs(context, program, true);
      // A server that a run has spoilt still gives that run's result.
      const settled = (results) => results.map((one, index) => (name in cold && index < 3 ? one.output : one));
      expect(settled(found)).toEqual(settled(expected));
    } finally {
      context.cleanup.finish();
    }
  });
});
