import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, has, kitProblems, kitRoot, pair, triekit } from "./kit.ts";
import { SLOW } from "./tools.ts";

const read = (file) => readFileSync(join(kitRoot, file), "utf8").replaceAll("\r", "");
const readme = read("README.md");
const blockOf = (kind) => readme.split(`\`\`\`${kind}\n`)[1].split("```")[0];

test("the README shows the real solution of hdu1251", () => {
  expect(blockOf("ts")).toBe(read("problems/hdu1251/solution.ts"));
});

test("the README lists every problem", () => {
  const listed = [...readme.matchAll(/^\| \[(.+?)\]/gm)].map(([, id]) => id);
  expect(listed.sort()).toEqual(kitProblems.map(({ id }) => id));
});

describe("the README's example", { skip: !has("g++") || !has("python3") }, () => {
  test("shows real output", SLOW, async () => {
    const [, brute] = readme.match(/`(.+)` into `brute\.py`/);
    const cwd = folderWith({ "a.cpp": blockOf("cpp"), "brute.py": brute, ...pair("a", "3\n1 2 3\n", "6\n") });
    const [command, ...parts] = blockOf("console").split("...\n");
    // A number of runs makes the search the same on a slow machine.
    const { stdout } = await triekit([...command.trim().split(" ").slice(2), "--runs", "1000"], { cwd });
    for (const part of parts) expect(stdout).toContain(part);
  });
});
