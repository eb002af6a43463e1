import { expect, test } from "vitest";
import { folderWith, has, pair, triekit } from "../../kit.ts";

async function placeOfAnnotation(files) {
  const cwd = folderWith({ ...files, ...pair("p/a", "1\n") });
  const { stdout } = await triekit(["verify"], { cwd, env: { GITHUB_ACTIONS: "true", GITHUB_WORKSPACE: cwd } });
  return stdout.match(/^::error (.*?),title=/m)?.[1];
}

test("a crash gives its line only to the file that it happened in", async () => {
  const crash = "\n\nnull.length;";
  expect(await placeOfAnnotation({ "p/a.js": crash })).toBe("file=p/a.js,line=3");
  for (const other of ["data.js", "lib/a.js"])
    expect(await placeOfAnnotation({ "p/a.js": `require("./${other}");`, [`p/${other}`]: crash })).toBe("file=p/a.js");
});

test.skipIf(!has("gcc"))("so does a compile error", async () => {
  const mistake = "\n\nint x = ;";
  expect(await placeOfAnnotation({ "p/a.c": mistake })).toBe("file=p/a.c,line=3");
  for (const other of ["data.c", "lib/a.c"])
    expect(await placeOfAnnotation({ "p/a.c": `#include "${other}"`, [`p/${other}`]: mistake })).toBe("file=p/a.c");
});
