// @module-tag slow
// Code that was written for another judge, or for its author's machine, gets a hint that works.
import { expect, test } from "vitest";
import { folderWith, has, judged, pair, reportOf } from "../../kit.ts";

const read = (path) => `+require("fs").readFileSync(${path})`;
const TOOLS = { js: "node", py: "python3", java: "javac" };

test.for([
  ["a.js", `console.log(${read('"./input.txt"')} + 1);`, "--input-file input.txt"],
  ["a.py", 'print(int(open("./input.txt").read()) + 1)', "--input-file input.txt"],
  ["a.js", `console.log(${read('__dirname + "/input.txt"')} + 1);`, "read standard input"],
  ["a.js", `console.log(${read('require("path").join(__dirname, "input.txt")')} + 1);`, "read standard input"],
  ["a.js", `console.log(${read('"../data/input.txt"')} + 1);`, "read standard input"],
  [
    "a.py",
    'import os\nprint(open(os.path.join(os.path.dirname(__file__), "input.txt")).read())',
    "read standard input",
  ],
  ["a.js", `console.log(${read('process.platform === "x" ? "./input.txt" : 0')} + 2);`, undefined],
  ["a.js", "print(+readline() + 1);", "V8"],
  ["a.js", `console.log(BigInt(${read(0)}) + 1n);`, "bigint"],
  ["a.py", "print int(raw_input()) + 1", "Python 2"],
  ["a.py", "print(int(raw_input()) + 1)", "Python 2"],
  ["a.py", "try: pass\nexcept ValueError, error: pass", "Python 2"],
  ["a.py", "print(1 +)", undefined],
])("%s with %j gets the hint %j", async ([name, source, hint], { skip }) => {
  skip(!has(TOOLS[name.split(".")[1]]));
  const cwd = folderWith({ [name]: source, "input.txt": "1\n", ...pair("a", "5\n", "6\n") });
  expect((await judged([name], { cwd })).hints).toEqual(hint ? [expect.stringContaining(hint)] : []);
  if (hint?.startsWith("--")) expect((await judged([name, ...hint.split(" ")], { cwd })).verdict).toBe("AC");
});

const inThread = (code) =>
  `public class Main { public static void main(String[] args) { new Thread(() -> ${code}).start(); } }`;

test.skipIf(!has("javac"))("Java that runs out of memory in a thread gets MLE", async () => {
  const cwd = folderWith({ "a.java": inThread("System.out.println(new int[200000000].length)"), ...pair("a", "1\n") });
  expect((await judged(["a.java", "--memory-limit", "64"], { cwd })).verdict).toBe("MLE");
});

test.skipIf(!has("javac"))("a brute force that crashes in a thread gives no answer", async () => {
  const files = { "a.js": "console.log(1);", "a.format": "n:1..3", "brute.java": inThread("args[0].length()") };
  expect(await reportOf(["stress", "a.js"], { cwd: folderWith(files) })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/brute\.java failed[\s\S]*ArrayIndexOutOfBounds/),
  });
});
