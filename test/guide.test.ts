import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cloneWith, folderWith, has, kitRoot, run, write } from "./kit.ts";
import { SLOW } from "./tools.ts";

const sections = readFileSync(join(kitRoot, "docs/guide.md"), "utf8")
  .split(/^## /m)
  .slice(1)
  .map((section) => [section.split("\n")[0], section]);

const BLOCK_OR_UNDOING = /^```(\w+) ?(.*)\n([\s\S]*?)^```|(git restore lib)/gm;

/** Removes what differs between machines and runs: measurements, the cache's path, and how the kit is called. */
function comparable(output) {
  const lines = output
    .replace(/^(inputs tried|trying full size|found \w+; shrinking).*\n/gm, "")
    .replace(/\s+\S*failure-\w+\.in/g, " FILE")
    .replace(/npm( --prefix \S+)? run (\w+) --/g, "triekit $2")
    .replace(/^growth: .*/m, "growth")
    .replace(/^repeat: .*/m, "repeat") // On a slow machine, this command uses the saved input and not the seed.
    .replace(/^.*\d ms.*/gm, (line) => line.replace(/[\d.]+/g, "0").replace(/ +/g, " "))
    .trimEnd()
    .split("\n");
  return lines.filter((line, index) => !line.includes("0 ms") || line !== lines[index - 1]).join("\n");
}

/** A block with a name is a file, or a change to one. A console block has commands, each with its output. */
test.for(sections)("the guide's part %j shows real output", SLOW, async ([title, section], { skip }) => {
  const isInClone = title.includes("clone");
  skip(!has("sh") || !(isInClone || (has("g++") && has("python3"))));
  const cwd = isInClone ? cloneWith("hdu1251").root : folderWith();
  const env = { KIT: join(kitRoot, "harness/launch.js") };

  for (const [, kind, name, text, undoing] of section.matchAll(BLOCK_OR_UNDOING)) {
    if (undoing) cpSync(join(kitRoot, "lib"), join(cwd, "lib"), { recursive: true });
    else if (kind === "diff") write(cwd, { [name]: patched(readFileSync(join(cwd, name), "utf8"), text) });
    else if (kind !== "console") write(cwd, { [name]: text });
    if (kind !== "console") continue;
    for (const [, command, shown] of text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      const script = `exec 2>&1; triekit() { node "$KIT" "$@"; }; ${command}`;
      const { stdout } = await run("sh", ["-c", script], { cwd, env });
      expect(comparable(stdout)).toMatch(patternOf(comparable(shown)));
    }
  }
});

/** A line of three dots stands for any lines. */
function patternOf(shown) {
  const parts = shown.split(/\n?^\.\.\.$\n?/m).map((part) => part.replace(/[^\w\s]/g, "\\$&"));
  return new RegExp(`^${parts.join("[^]*")}$`);
}

function patched(code, diff) {
  const [before, after] = diff.split("\n").map((line) => line.slice(1));
  expect(code).toContain(before);
  return code.replace(before, after);
}
