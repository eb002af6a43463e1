// A source that imports only Node's modules is submitted as it is, so it must behave as it does under Node or tsx.
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, judged, kitRoot, pair, run, spawnKit } from "../../kit.ts";
import { SLOW } from "../../tools.ts";

const IMPORT = 'import { EOL } from "node:os"; EOL.length;\n';
const EARLY = "main();\nlet best;\nfunction main() { best = 6; console.log(best); }";
const SLOPPY = "n = 6; console.log(n);";

test.each([
  ["a.js", EARLY, "RE"],
  ["a.ts", IMPORT + EARLY, "RE"],
  ["a.mjs", `await 0;\n${EARLY}`, "RE"],
  ["a.ts", "console.log(new Six().value);\nclass Six { value = 6; }", "RE"],
  ["a.js", SLOPPY, "AC"],
  ["a.ts", SLOPPY, "AC"],
  ["a.mjs", SLOPPY, "RE"],
  ["a.mts", SLOPPY, "RE"],
  ["a.js", IMPORT + SLOPPY, "RE"],
  ["a.mjs", 'require("fs"); console.log(6);', "RE"],
  ["a.mjs", "console.log(6); await new Promise(() => {});", "RE"],
  ["a.js", "const n = 6; if (n > 6) n = 0; console.log(n);", "AC"],
  ["a.js", "with ({ n: 6 }) console.log(n); return;", "AC"],
  ["a.ts", `${IMPORT}require("fs"); console.log(import.meta.url.startsWith("file:") ? 6 : 0);`, "AC"],
])("%s with %j is %s, as it is without the kit", SLOW, async (file, source, verdict) => {
  const cwd = folderWith({ [file]: source, ...pair("a", "", "6\n") });
  const runner = file.endsWith("ts") ? [join(kitRoot, "node_modules/tsx/dist/cli.mjs")] : [];
  const plain = await run(process.execPath, [...runner, file], { cwd });
  expect([(await judged([file], { cwd })).verdict, plain.exitCode === 0 ? "AC" : "RE"]).toEqual([verdict, verdict]);
});

test.each([
  ["a.ts", EARLY, { diagnosis: { line: 3, cause: expect.stringContaining("before initialization") } }],
  ["a.mjs", EARLY, { diagnosis: { line: 3, cause: expect.stringContaining("before initialization") } }],
  ["a.ts", IMPORT + SLOPPY, { diagnosis: { line: 2, cause: "ReferenceError: n is not defined" } }],
  ["a.ts", "console.log(6); await new Promise(() => {});", { hints: [expect.stringContaining("await never ends")] }],
])("the crash of %s with %j is explained", async (file, source, explanation) => {
  const { cases } = await judged([file], { cwd: folderWith({ [file]: source, ...pair("a", "", "6\n") }) });
  expect(cases).toMatchObject([{ verdict: "RE", ...explanation }]);
});

test("a source with other imports is judged as its bundle", async () => {
  const cwd = folderWith({ "a.js": `import "./b.js"; ${SLOPPY}`, "b.js": "", ...pair("a", "", "6\n") });
  expect((await judged(["a.js"], { cwd })).verdict).toBe("AC");
});

test("ONLINE_JUDGE is set in judge and in solve", async () => {
  const cwd = folderWith({ "a.js": "console.log(process.env.ONLINE_JUDGE);", ...pair("a", "", "true\n") });
  expect((await judged(["a.js"], { cwd })).verdict).toBe("AC");
  expect((await spawnKit(["solve", "a.js", "a.in"], { cwd })).stdout).toBe("true\n");
});

test("a source that computes the path of a module is judged as its bundle", async () => {
  const source = 'const name = "six";\nconsole.log(require("./steps/" + name + ".js"));';
  const cwd = folderWith({ ...pair("a", "", "6"), "a.js": source, "steps/six.js": "module.exports = 6;" });
  expect((await judged(["a.js"], { cwd })).verdict).toBe("AC");
});
