import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createGenerator } from "../harness/format/generate/generate.ts";
import { parseFormat } from "../harness/format/parse.ts";
import { validateInput } from "../harness/format/read.ts";
import { folderWith, kitRoot, run, triekit } from "./kit.ts";

const read = (file) => readFileSync(join(kitRoot, file), "utf8");

const examples = [...read("docs/library.md").matchAll(/```ts\n([\s\S]*?)```/g)].map(([, code], index) => [
  index + 1,
  code,
]);

/** In an example, `// gives X` follows an expression, and `// input: X` and `// prints: X` are a program's streams. */
test.each(examples)("example %i of docs/library.md does what it says", async (_, code) => {
  const stream = (name) => JSON.parse(code.match(new RegExp(`// ${name}: (.*)`))?.[1] ?? '""');
  const checked = code.replace(/^(.*); \/\/ gives (.*)$/gm, "assert.deepEqual($1, $2);");
  expect(checked !== code || stream("prints") !== "").toBe(true);
  const cwd = folderWith({ "example.ts": `import { strict as assert } from "node:assert";\n${checked}` });
  const bundled = await triekit(["bundle", "example.ts"], { cwd });
  const result = await run("node", ["main.cjs"], {
    cwd: folderWith({ "main.cjs": bundled.stdout }),
    input: stream("input"),
  });
  expect({ ...result, stderr: bundled.stderr + result.stderr }).toMatchObject({
    exitCode: 0,
    stdout: stream("prints"),
    stderr: "",
  });
});

test("the examples of input.format accept and reject the inputs that the docs say", () => {
  const blocks = [...read("docs/input-format.md").matchAll(/```(format|legal|illegal) ?(.*)\n([\s\S]*?)```/g)];
  expect(blocks.length).toBeGreaterThan(8);
  let format = null;
  for (const [, kind, error, text] of blocks) {
    if (kind === "format") format = parseFormat(text, "docs");
    const input = kind === "format" ? createGenerator(format)({ seeds: [1], size: 8 }) : text;
    expect(validateInput(format, input), text).toBe(error || undefined);
  }
});
