import { createRequire } from "node:module";
import { join } from "node:path";
import type * as Library from "../../lib/index.ts";
import { buildKitProgram } from "../languages/build.ts";
import { SCRIPT } from "../languages/program.ts";
import { drawMermaid, drawTree, shapeOf } from "../report/drawing.ts";
import type { Context } from "../system/context.ts";
import type { CommandResult } from "./command.ts";
import { promptForInput } from "./stdin.ts";

export async function run(context: Context, words: string[], flags: Record<string, boolean>): Promise<CommandResult> {
  const { compressed = false, mermaid } = flags;
  const library = await loadLibrary(context);
  const trie = words.length > 0 ? new library.Trie(words) : readTrie(context, library);
  if (!trie) return { exitCode: 1 };
  const shape = shapeOf(trie, compressed);
  return { output: mermaid ? drawMermaid(shape) : drawTree(context.terminal, shape) };
}

/** The user may edit lib/. So it is built like any program, and a mistake in it cannot stop the other commands. */
async function loadLibrary(context: Context): Promise<typeof Library> {
  const { build } = await buildKitProgram(context, "../lib/index.ts");
  const script = join(build.folder, SCRIPT);
  return createRequire(script)(script);
}

/** Returns undefined if the input is bad. The library's `solve` has then printed the reason. */
function readTrie(context: Context, { solve, Trie }: typeof Library): Library.Trie | undefined {
  promptForInput(context);
  let result: Library.Trie | undefined;
  solve((input) => {
    const trie = new Trie();
    do trie.add(input.word("a word"));
    while (input.hasMore());
    result = trie;
  });
  return result;
}
