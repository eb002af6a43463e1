import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith, judged, triekit, write } from "../../kit.ts";
import { testWithTools } from "../../tools.ts";

testWithTools(
  "with %s, the %s templates build, and pass nothing while they are empty",
  [
    ["node", "ts"],
    ["g++", "cpp"],
    ["javac", "java"],
    ["python3", "python"],
  ],
  async (_, lang) => {
    const cwd = folderWith();
    await triekit(["new", "a1", "--lang", lang], { cwd });
    expect(await judged(["a1"], { cwd })).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("still empty"),
    });
    write(cwd, { "problems/a1/data/sample/1.in": "1\n", "problems/a1/data/sample/1.ans": "1\n" });
    expect((await judged(["a1"], { cwd })).verdict).toBe("WA");
    if (lang === "ts")
      expect((await triekit(["stress", "a1"], { cwd })).stderr).toMatch(
        /write the statement's Input section in .*input\.format/,
      );
    write(cwd, { "problems/a1/input.format": "n:1..9" });
    expect(await triekit(["stress", "a1"], { cwd })).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("not written yet"),
    });
  },
);

test.each(["taken", "../up", "a/b", "NUL"])("new %s is refused, and writes nothing", async (id) => {
  const cwd = folderWith({ "problems/taken/notes": "" });
  expect((await triekit(["new", id], { cwd })).exitCode).toBe(2);
  expect(readdirSync(cwd, { recursive: true })).toHaveLength(3);
});
