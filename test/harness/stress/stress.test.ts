import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, judged, triekit, write } from "../../kit.ts";

async function stress(cwd, ...args) {
  const { stdout, stderr, exitCode } = await triekit(["stress", ...args, "--seed", "1", "--json"], { cwd });
  return { ...(stdout && JSON.parse(stdout)), stderr, exitCode };
}

const sum = (flaw = "") =>
  `const [, ...numbers] = require("fs").readFileSync(0, "utf8").trim().split(/\\s+/).map(Number);
  if (numbers.some((n) => n > 5)) { ${flaw} }
  console.log(numbers.reduce((a, b) => a + b));`;

/** A folder that `new` made and the user filled in. The template's generator fits as it is. */
async function summing(files) {
  const cwd = folderWith();
  await triekit(["new", "sum"], { cwd });
  write(join(cwd, "problems/sum"), { "brute.js": sum(), ...files });
  return cwd;
}

test("a failure on one of the kit's problems shrinks, is saved in the user's folder, and is judged again", async () => {
  const cwd = folderWith({ "yes.js": 'console.log("YES\\n".repeat(parseInt(require("fs").readFileSync(0))));' });
  const { failure, saved, exitCode } = await stress(cwd, "hdu1671", "yes.js", "--save");
  expect({ ...failure, exitCode }).toMatchObject({ verdict: "WA", expected: "NO\n", exitCode: 1 });
  expect(failure.input).toMatch(/^1\n2\n\d\d?\n\d\d?\n$/);
  await stress(cwd, "hdu1671", "yes.js", "--save");
  expect(readdirSync(join(cwd, "problems/hdu1671/data/secret"))).toHaveLength(2);
  const { cases } = await judged(["hdu1671", "yes.js", "--case", "secret"], { cwd });
  expect(cases.length).toBeGreaterThan(1);
  expect(cases.find(({ name }) => saved.includes(name))).toMatchObject({ verdict: "WA" });
});

test.each([
  ["RE", "throw 1;"],
  ["TLE", "for (;;);"],
])("%s shrinks too", async (verdict, flaw) => {
  const cwd = await summing({ "solution.js": sum(flaw) });
  expect((await stress(cwd, "sum")).failure).toMatchObject({ verdict, input: "1\n6\n", expected: "6\n" });
});

test("a generator that maps its values shrinks too", async () => {
  const generator = 'import fc from "fast-check"; export const small = fc.nat(1000).map((n) => "1\\n" + n + "\\n");';
  const cwd = await summing({ "solution.js": sum("numbers.push(1);"), "generate.ts": generator });
  expect((await stress(cwd, "sum")).failure.input).toBe("1\n6\n");
});

test("a generator that is a program gets the seed, and is said not to shrink", async () => {
  const cwd = await summing({
    "solution.js": sum("numbers.push(1);"),
    "generate.js": "console.log(1, process.argv[2]);",
  });
  expect(await stress(cwd, "sum")).toMatchObject({
    runs: 6,
    failure: { input: "1 6\n" },
    stderr: expect.stringContaining("not shrunk"),
  });
});

test.each([
  [{ "brute.js": sum("process.exit(9);") }, /the brute force .* failed: exit code 9/],
  [{ "brute.js": 'export function expectedOutput() { throw new Error("oops"); }' }, /the brute force .*oops/],
  [{ "generate.js": "process.exit(9);" }, /the generator .* failed: exit code 9/],
  [
    {
      "generate.ts":
        'import fc from "fast-check"; export const small = fc.nat().map(() => { throw new Error("oops"); });',
    },
    /the generator .*oops/,
  ],
])("a helper's crash is not the solution's failure: %j", async (files, message) => {
  const cwd = await summing({ "solution.js": sum(), ...files });
  expect(await stress(cwd, "sum")).toEqual({ exitCode: 2, stderr: expect.stringMatching(message) });
});
