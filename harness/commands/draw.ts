import { solve, Trie } from "../../lib/index.ts";
import { drawMermaid, drawTree, shapeOf } from "../report/drawing.ts";
import { noteIfWaiting, print } from "../report/terminal.ts";

export function draw(words: string[], { compressed = false, mermaid = false }): void {
  const show = (trie: Trie): void => print((mermaid ? drawMermaid : drawTree)(shapeOf(trie, compressed)));
  if (words.length > 0) {
    show(new Trie(words));
    return;
  }
  noteIfWaiting();
  solve((input) => {
    const trie = new Trie();
    do trie.add(input.word("a word"));
    while (input.hasMore());
    show(trie);
  });
}
