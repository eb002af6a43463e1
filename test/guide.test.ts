import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, has, kitRoot, run, write } from "./kit.ts";
import { SLOW } from "./tools.ts";

const sections = readFileSync(join(kitRoot, "docs/guide.md"), "utf8")
  .split(/^## /m)
  .slice(1)
  .map((section) => [section.split("\n")[0], section]);

/** Removes what differs between machines and runs: measurements, the cache's path, and how the kit is called. */
function comparable(output) {
  const lines = output
    .replace(/^(inputs tried|trying input|found \w+; shrinking).*\n/gm, "")
    .replace(/\s+\S*failure-\w+\.in/g, " FILE")
    .replace(/npm( --prefix \S+)? run (\w+) --/g, "triekit $2")
    .replace(/^growth: .*/m, "growth")
    .replace(/^.*\d ms.*/gm, (line) => line.replace(/[\d.]+/g, "0").replace(/ +/g, " "))
    .trimEnd()
    .split("\n");
  return lines.filter((line, index) => !line.includes("0 ms") || line !== lines[index - 1]).join("\n");
}

/** A block with a name is a file. A console block has commands, each with its output. */
test.each(sections)(
  "the guide's part %j shows real output",
  { ...SLOW, skip: !has("g++") || !has("python3") || !has("sh") },
  async (_, section) => {
    const cwd = folderWith();

    for (const [, kind, name, text] of section.matchAll(/^```(\w+) ?(.*)\n([\s\S]*?)^```/gm)) {
      if (kind !== "console") write(cwd, { [name]: text });
      for (const [, command, shown] of kind === "console"
        ? text.matchAll(/^\$ triekit (.*)\n((?:(?!\$ ).*\n)*)/gm)
        : []) {
        const launch = [process.execPath, join(kitRoot, "harness/launch.js"), ...command.split(" ")];
        const { stdout } = await run("sh", ["-c", '"$@" 2>&1', "sh", ...launch], { cwd });
        expect(comparable(stdout)).toBe(comparable(shown));
      }
    }
  },
);
