import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { filesUnder } from "../../harness/system/files.ts";
import { folderWith, kitProblems, run, triekit } from "../kit.ts";
import { SLOW } from "../tools.ts";

describe.each(kitProblems)("$id", ({ id, folder }) => {
  const inputs = filesUnder(join(folder, "data")).filter((file) => file.endsWith(".in"));
  const cases = inputs.map((file) => [file, file.replace(/in$/, "ans")].map((one) => readFileSync(one, "utf8")));
  const bundles = async () => ({
    "main.js": (await triekit(["bundle", id])).stdout,
    "small.js": (await triekit(["bundle", id, "--minify"])).stdout,
  });

  test("the brute force gives the stored answers", async () => {
    expect(cases.length).toBeGreaterThan(1);
    const { expectedOutput } = await import(join(folder, "brute.ts"));
    for (const [input, answer] of cases) expect(expectedOutput(input)).toBe(answer);
  });

  test("the README shows the sample, and then folds away the idea and the traps", () => {
    const read = (file) => readFileSync(join(folder, file), "utf8").replaceAll("\r", "");
    const [shown, ...folded] = read("README.md").split("<details>\n");
    for (const file of ["1.in", "1.ans"]) expect(shown).toContain(`\`\`\`\n${read(`data/sample/${file}`)}\`\`\``);
    expect(folded.join()).toMatch(/<summary>Idea.*<summary>Traps/s);
  });

  test("its bundles are small", async () => {
    const files = await bundles();
    expect(Buffer.byteLength(files["main.js"])).toBeLessThan(50_000);
    expect(Buffer.byteLength(files["small.js"])).toBeLessThan(20_000);
  });

  test("its bundles give the stored answers with only Node", SLOW, async () => {
    const cwd = folderWith(await bundles());
    for (const [index, [input, stdout]] of cases.entries())
      for (const script of index === 0 ? ["main.js", "small.js"] : ["main.js"])
        expect(await run("node", [script], { cwd, input })).toMatchObject({ stdout, stderr: "", exitCode: 0 });
  });
});
