import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { build } from "../../../harness/languages/build.ts";
import { readUserConfig } from "../../../harness/languages/user-languages.ts";
import { folderWith, judged, pair, testContext, triekit } from "../../kit.ts";
import { testWithTools } from "../../tools.ts";

const THREE = pair("p/1", "", "3");

testWithTools(
  "%s builds %s",
  [
    ["rustc", "a b.rs", 'fn main() { println!("3"); }'],
    ["go", "a b.go", 'package main\nimport "os"\nfunc main() { os.Stdout.WriteString("3") }'],
    ["mcs", "a b.cs", "class A { static void Main() { System.Console.WriteLine(3); } }"],
    ["fpc", "a b.pas", "begin writeln(3) end."],
  ],
  async (_, name, source) => {
    expect(
      await judged(["./p", name, "--time-limit", "20"], { cwd: folderWith({ ...THREE, [name]: source }) }),
    ).toMatchObject({ verdict: "AC" });
  },
);

const SETTINGS = `languages:
  copy:
    extensions: [.copy]
    build: node tools/copy.js {source} {folder}/text
    run: node tools/print.js {folder}/text
    template: "my template"`;
const TOOLS = {
  "tools/copy.js": 'require("fs").copyFileSync(process.argv[2], process.argv[3]);',
  "tools/print.js": 'console.log(String(require("fs").readFileSync(process.argv[2])));',
};

test("a language of the user's is built, run and started from a template, with paths from triekit.yaml", async () => {
  const home = folderWith({
    ...THREE,
    ...TOOLS,
    "triekit.yaml": SETTINGS,
    "my template": "mine",
    "w/it's {folder} $&.copy": "3",
  });
  const cwd = join(home, "w");
  expect(await judged(["../p", "it's {folder} $&.copy"], { cwd })).toMatchObject({ verdict: "AC" });
  await triekit(["new", "q", "--lang", "copy"], { cwd });
  expect(readFileSync(join(cwd, "problems/q/solution.copy"), "utf8")).toBe("mine");
});

test("a triekit.yaml in the folder that is judged is named, and not read", async () => {
  const cwd = folderWith({
    ...pair("1", "", "3"),
    "solution.js": "console.log(3);",
    "triekit.yaml": "languages: { javascript: { run: absent } }",
  });
  expect(await judged(["."], { cwd })).toMatchObject({
    verdict: "AC",
    stderr: expect.stringContaining("triekit.yaml is not read"),
  });
});

test.each([
  ["languages: [1]", /languages: expected lines/],
  ["language: {}", /language: unknown key/],
  ["languages: { cpp: { flag: -O3 } }", /languages\.cpp\.flag: unknown key; expected .*flags/],
  ["languages: { cxx: { flags: -O3 } }", /languages\.cxx: expected extensions and run/],
  ["languages: { go: { run: 'go {file}' } }", /languages\.go\.run: unknown name/],
  ["languages: { go: { run: a && b } }", /no shell/],
  ["languages: { go: { flags: '\"a' } }", /quote is not closed/],
])("%s is refused", (text, message) => {
  const file = join(folderWith({ "triekit.yaml": text }), "triekit.yaml");
  expect(() => readUserConfig(testContext(), file)).toThrow(new RegExp(`triekit\\.yaml: .*${message.source}`));
});

/** 对 and 错 in GBK, and 功 in Big5, whose second byte is a backslash. */
const inCodePage = (text) =>
  Buffer.from(text.replace("对", "\xb6\xd4").replace("错", "\xb4\xed").replace("功", "\xa5\x5c"), "latin1");

testWithTools(
  "with %s, %s in a code page: %j builds: %s",
  [
    ["node", "a.js", 'console.log("对" === "错");', false],
    ["node", "a.js", "console.log(/对/.test(process.argv[2]));", false],
    ["node", "a.ts", "// 对功\nconsole.log(3); /* 错 */", true],
    ["javac", "A.java", 'class A { String s = "//对"; }', false],
    ["javac", "A.java", "class A {} // 功u", true],
  ],
  async (_, name, source, builds) => {
    const outcome = await build(testContext(), join(folderWith({ [name]: inCodePage(source) }), name)).then(
      () => "built",
      String,
    );
    expect(outcome).toMatch(builds ? /^built$/ : /save it as UTF-8/);
  },
);
