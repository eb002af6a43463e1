// Advice must fit the solution that gets it.
import { expect, test } from "vitest";
import { hintTexts } from "../../../harness/judge/hint-texts.ts";
import { BUILT_IN_LANGUAGES } from "../../../harness/languages/table.ts";
import { folderWith, judged, pair, testContext, triekit, write } from "../../kit.ts";

/** Only these languages may get advice with these words. */
const OWN_WORDS = [
  [/long long|fflush|main must return/, ["c", "cpp"]],
  [/endl/, ["cpp"]],
  [/>>>|bigint|console\.log|process\.exit|readFileSync/, ["javascript"]],
  [/flush=True|sys\.exit|NumPy/, ["python"]],
  [/System\.exit/, ["java"]],
];

test.each([...BUILT_IN_LANGUAGES, { key: "kotlin" }, undefined])("a hint that any language can get: %#", (language) => {
  const hints = ["overflow", "wideOverflow", "unsigned", "flush", "rightOutput", "bigint"];
  const texts = hintTexts(testContext(), hints, { language, info: {} });
  expect(texts).toHaveLength(language?.key === "javascript" ? 6 : 5);
  for (const [words, keys] of OWN_WORDS)
    expect(words.test(texts.join()), words.source).toBe(keys.includes(language?.key));
});

test("a signed xor in TypeScript needs >>> 0", async () => {
  const cwd = folderWith({ ...pair("a", "", "4294967295"), "a.ts": "console.log(4294967294 ^ 1);" });
  expect((await judged(["a.ts"], { cwd })).hints).toEqual([expect.stringContaining(">>> 0")]);
  expect((await triekit(["judge", "a.ts"], { cwd })).stdout).toContain(">>>");
});

test.each([
  ["a.ts", 'console.log(Deno.readTextFileSync("/dev/stdin"));', "Deno or Bun"],
  ["a.ts", "console.log(await Bun.stdin.text());", "Deno or Bun"],
  ["a.js", 'import { stdin } from "bun";\nconsole.log(stdin);', "Deno or Bun"],
  ["a.ts", 'import { readAll } from "jsr:@std/io";\nconsole.log(readAll);', "Deno or Bun"],
  ["a.cjs", "console.log(Deno.args);", "Deno or Bun"],
  ["a.js", 'const os = require("os");\nconsole.log(Deno.args);', "Deno or Bun"],
  ["a.mjs", "print(readline());", "V8"],
  ["a.js", "print(readline());", "V8"],
])("the hint for %s works when it is followed: %s", async (name, source, cause) => {
  const cwd = folderWith({ ...pair("a", "5"), [name]: source });
  const [hint] = (await judged([name], { cwd })).hints;
  expect(hint).toContain(cause);
  const [statement = ""] = hint.match(/import .*?"node:fs"/) ?? [];
  const [reading] = hint.match(/(require\S*)?readFileSync\(.*?\)/);
  const [keptLine = ""] = source.match(/^const os.*/) ?? [];
  write(cwd, { [name]: `${statement};${keptLine}\nconsole.log(${reading});` });
  expect((await judged([name], { cwd })).verdict).toBe("AC");
});

test("a missing import of readline is not taken for V8's function", async () => {
  const cwd = folderWith({ ...pair("a", "5"), "a.js": "readline.createInterface({ input: process.stdin });" });
  expect(await judged(["a.js"], { cwd })).toMatchObject({ verdict: "RE", hints: [] });
});

test("a solution that has passed before is not told to write a checker", async () => {
  const cwd = folderWith({ ...pair("a", "12", "2 6"), "a.js": "console.log(3, 4);" });
  const verify = async (...flags) => (await triekit(["verify", ...flags], { cwd })).stdout;
  expect(await verify()).toContain("--checker");
  await triekit(["verify"], { cwd: write(cwd, { "a.js": "console.log(2, 6);" }) });
  write(cwd, { "a.js": "console.log(3, 4);" });
  const { stdout: ofJudge } = await triekit(["judge", "a.js"], { cwd });
  for (const report of [await verify(), await verify("--json"), ofJudge]) {
    expect(report).toContain("WA");
    expect(report).not.toContain("--checker");
  }
});

test("a problem of the kit needs no checker", async () => {
  const cwd = folderWith({ "a.js": 'console.log("3\\n2\\n1\\n0");' });
  expect(await judged(["hdu1251", "a.js", "--case", "sample/1"], { cwd })).toMatchObject({ verdict: "WA", hints: [] });
});
