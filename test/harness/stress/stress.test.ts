import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readTemplate } from "../../../harness/problem/programs/templates.ts";
import { folderWith, judged, reportOf, testContext, write } from "../../kit.ts";
import { SLOW } from "../../tools.ts";

const stress = (cwd, ...args) => reportOf(["stress", ...args, "--seed", "1"], { cwd });

const sum = (flaw = "") =>
  `const [, ...numbers] = require("fs").readFileSync(0, "utf8").trim().split(/\\s+/).map(Number);
  if (numbers.some((n) => n > 5)) { ${flaw} }
  console.log(numbers.reduce((a, b) => a + b));`;

/** A stored folder that has the template of a generator, which fits as it is. */
function summing(files) {
  const cwd = folderWith();
  write(join(cwd, "problems/sum"), {
    "problem.yaml": "limits: { time_limit: 1 }",
    "generate.ts": readTemplate(testContext(), "generate.ts"),
    "brute.js": sum(),
    ...files,
  });
  return cwd;
}

test(
  "a failure on one of the kit's problems shrinks, is saved in the user's folder, and is judged again",
  SLOW,
  async () => {
    const cwd = folderWith({ "yes.js": 'console.log("YES\\n".repeat(parseInt(require("fs").readFileSync(0))));' });
    const { failure, saved, exitCode } = await stress(cwd, "hdu1671", "yes.js", "--save");
    expect({ ...failure, exitCode }).toMatchObject({ verdict: "WA", expected: "NO\n", exitCode: 1 });
    expect(failure.input).toMatch(/^1\n2\n\d\d?\n\d\d?\n$/);
    await stress(cwd, "hdu1671", "yes.js", "--save");
    expect(readdirSync(join(cwd, "problems/hdu1671/data/secret"))).toHaveLength(2);
    const { cases } = await judged(["hdu1671", "yes.js", "--case", "secret"], { cwd });
    expect(cases.length).toBeGreaterThan(1);
    expect(cases.find(({ name }) => saved.includes(join(name)))).toMatchObject({ verdict: "WA" });
  },
);

test.each([
  ["RE", "throw 1;"],
  ["TLE", "for (;;);"],
])("%s shrinks too", SLOW, async (verdict, flaw) => {
  const cwd = summing({ "solution.js": sum(flaw) });
  expect((await stress(cwd, "sum")).failure).toMatchObject({ verdict, input: "1\n6\n", expected: "6\n" });
});

test("a generator that maps its values shrinks too", SLOW, async () => {
  const generator = 'import fc from "fast-check"; export const small = fc.nat(1000).map((n) => "1\\n" + n + "\\n");';
  const cwd = summing({ "solution.js": sum("numbers.push(1);"), "generate.ts": generator });
  expect(await stress(cwd, "sum")).toMatchObject({ failure: { input: "1\n6\n" } });
});

test("a generator that is a program gets the seed", SLOW, async () => {
  const cwd = summing({
    "solution.js": sum("numbers.push(1);"),
    "generate.js": "console.log(1, process.argv[2]);",
  });
  expect(await stress(cwd, "sum")).toMatchObject({
    runs: 6,
    failure: { input: "1 6\n" },
  });
});

test.each([
  [{ "brute.js": sum("process.exit(9);") }, /the brute force .* failed .*: exit code 9/],
  [{ "brute.js": 'export function expectedOutput() { throw new Error("oops"); }' }, /the brute force .*oops/],
  [{ "generate.js": "process.exit(9);" }, /the generator .* failed .*: exit code 9/],
  [
    {
      "generate.ts":
        'import fc from "fast-check"; export const small = fc.nat().map(() => { throw new Error("oops"); });',
    },
    /the generator .*oops/,
  ],
])("a helper's crash is not the solution's failure: %j", async (files, message) => {
  const cwd = summing({ "solution.js": sum(), ...files });
  expect(await stress(cwd, "sum")).toEqual({ exitCode: 2, stderr: expect.stringMatching(message) });
});

test("a generator that ignores its seed is named", SLOW, async () => {
  const cwd = summing({ "solution.js": sum(), "generate.js": "console.log(1, 1);" });
  expect(await stress(cwd, "sum", "--runs", "3")).toMatchObject({
    distinct: 1,
    stderr: expect.stringContaining("only 1 of the 31 inputs was distinct"),
  });
});

test("slow runs that pass do not end the shrinking", SLOW, async () => {
  const slowly =
    "else for (const end = Date.now() + 450; numbers.length === 1 && numbers[0] === 1 && Date.now() < end; );";
  const solution = sum("for (;;);").replace("console.log", `${slowly}\nconsole.log`);
  const cwd = summing({
    "solution.js": solution,
    "generate.js": 'console.log("2\\n1 6");',
    "input.format": "n:1..9\na[n]:1..6",
  });
  expect((await stress(cwd, "sum")).failure).toMatchObject({ verdict: "TLE", input: "1\n6\n" });
});

test("an arbitrary that is built on wordFamily shrinks", SLOW, async () => {
  const generator = `import fc from "fast-check"; import { wordFamily } from "triekit/generate";
    const { stem, variant, spell } = wordFamily("19", 2);
    export const small = fc.tuple(stem, variant);
    export const render = ([stem, variant]) => "1\\n" + spell(stem, variant) + "\\n";`;
  const { failure } = await stress(
    summing({ "solution.js": sum("numbers.push(1);"), "generate.ts": generator }),
    "sum",
  );
  expect(failure.input).toMatch(/^1\n(9|11)\n$/);
});
