/** A `TrieNode` is a node of the textbook trie, which has one character on each edge. */
export interface TrieNode<Result> {
  /** The character on the edge from the parent, or "" at the root. */
  character: string;
  /** The number of characters on the path from the root, which is 0 at the root. */
  depth: number;
  /** `passes` is how many stored words go through the node or end at it, and `ends` is how many end at it. */
  passes: number;
  ends: number;
  /** The results that `visit` returned for the children, in code point order. */
  children: Result[];
}

/**
 * Visits the nodes of the trie of these words in post-order, and returns the result for the root. The words must be
 * sorted, so the unfinished nodes always form one path from the root. Each word finishes the nodes of that path that
 * lie below its common prefix with the previous word.
 */
export function walkWords<Result>(
  entries: Iterable<[word: string, count: number]>,
  visit: (node: TrieNode<Result>) => Result,
): Result {
  const path: TrieNode<Result>[] = [];
  const open = (character: string): number =>
    path.push({ character, depth: path.length, passes: 0, ends: 0, children: [] });
  const finishFrom = (depth: number): void => {
    for (let last = path.length - 1; last >= depth; last--) {
      path[last - 1].passes += path[last].passes;
      path[last - 1].children.push(visit(path[last]));
      path.pop();
    }
  };

  open("");
  for (const [word, count] of entries) {
    let depth = 0;
    for (const character of word) {
      if (++depth < path.length && path[depth].character === character) continue;
      finishFrom(depth);
      open(character);
    }
    path[depth].passes = path[depth].ends = count;
  }
  finishFrom(1);
  return visit(path[0]);
}
