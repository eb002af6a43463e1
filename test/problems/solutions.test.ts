import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { allProblems } from "../../harness/problem/find.ts";
import { filesUnder } from "../../harness/system/files.ts";
import { folderWith, run, triekit } from "../kit.ts";

describe.each(allProblems())("$id", ({ id, folder }) => {
  test("its bundle is under 32 KiB, and it and the brute force give the stored answers", async () => {
    const { expectedOutput } = await import(join(folder, "brute.ts"));
    const { stdout: bundle } = await triekit(["bundle", id]);
    expect(Buffer.byteLength(bundle)).toBeLessThan(32 * 1024);
    const cwd = folderWith({ "main.js": bundle });
    const inputs = filesUnder(join(folder, "data")).filter((file) => file.endsWith(".in"));
    expect(inputs.length).toBeGreaterThan(1);
    for (const file of inputs) {
      const input = readFileSync(file, "utf8");
      const stdout = readFileSync(file.replace(/in$/, "ans"), "utf8");
      expect(expectedOutput(input), file).toBe(stdout);
      expect(await run("node", ["main.js"], { cwd, input }), file).toMatchObject({ stdout, stderr: "", exitCode: 0 });
    }
  });
});
