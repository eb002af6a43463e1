import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { filesUnder } from "../../harness/system/files.ts";
import { folderWith, kitProblems, run, triekit } from "../kit.ts";

describe.each(kitProblems)("$id", ({ id, folder }) => {
  test("its bundles are small, and they and the brute force give the stored answers", async () => {
    const { expectedOutput } = await import(join(folder, "brute.ts"));
    const { stdout: bundle } = await triekit(["bundle", id]);
    const { stdout: minified } = await triekit(["bundle", id, "--minify"]);
    expect(Buffer.byteLength(bundle)).toBeLessThan(50_000);
    expect(Buffer.byteLength(minified)).toBeLessThan(20_000);
    const cwd = folderWith({ "main.js": bundle, "small.js": minified });
    const inputs = filesUnder(join(folder, "data")).filter((file) => file.endsWith(".in"));
    expect(inputs.length).toBeGreaterThan(1);
    for (const file of inputs) {
      const input = readFileSync(file, "utf8");
      const stdout = readFileSync(file.replace(/in$/, "ans"), "utf8");
      expect(expectedOutput(input), file).toBe(stdout);
      for (const script of file === inputs[0] ? ["main.js", "small.js"] : ["main.js"])
        expect(await run("node", [script], { cwd, input }), file).toMatchObject({ stdout, stderr: "", exitCode: 0 });
    }
  });
});
