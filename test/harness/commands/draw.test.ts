import { expect, test } from "vitest";
import { spawnKit, triekit } from "../../kit.ts";

async function drawn(args, input) {
  const { stdout } = await (input ? spawnKit(["draw", ...args], { input }) : triekit(["draw", ...args]));
  return stdout.trimEnd().split("\n");
}

test("draws a character a node, with its counts", async () => {
  expect(await drawn(["a字", "a", "a", "\x1b"])).toEqual([
    "(root)  pass 4",
    "├─ \\x1b  pass 1, end 1",
    "└─ a  pass 3, end 2",
    "   └─ 字  pass 1, end 1",
  ]);
});

test("merges chains, but not past the end of a word", async () => {
  expect(await drawn(["--compressed"], "\ufeffband\r\nbandit\r\n")).toEqual([
    "(root)  pass 2",
    "└─ band  pass 2, end 1",
    "   └─ it  pass 1, end 1",
  ]);
});

test("a word cannot break out of its Mermaid label", async () => {
  expect(await drawn(["--mermaid", "--compressed", 'a"]<'])).toEqual([
    "graph TD",
    '  n0["(root)<br>pass 1"]',
    "  n0 --> n1",
    '  n1(["a#34;#93;#60;<br>pass 1, end 1"])',
  ]);
});
