import { solve, Trie } from "../../lib/index.ts";
import { drawMermaid, drawTree, shapeOf } from "../report/drawing.ts";
import type { Context } from "../system/context.ts";
import type { CommandResult } from "./command.ts";
import { promptForInput } from "./stdin.ts";

export async function run(context: Context, words: string[], flags: Record<string, boolean>): Promise<CommandResult> {
  const { compressed = false, mermaid } = flags;
  const trie = words.length > 0 ? new Trie(words) : readTrie(context);
  if (!trie) return { exitCode: 1 };
  const shape = shapeOf(trie, compressed);
  return { output: mermaid ? drawMermaid(shape) : drawTree(context.terminal, shape) };
}

/** Returns undefined if the input is bad. The library's `solve` has then printed the reason. */
function readTrie(context: Context): Trie | undefined {
  promptForInput(context);
  let result: Trie | undefined;
  solve((input) => {
    const trie = new Trie();
    do trie.add(input.word("a word"));
    while (input.hasMore());
    result = trie;
  });
  return result;
}
