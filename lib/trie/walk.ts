/** A node of the trie as textbooks draw it, a character a node. */
export interface TrieNode<Result> {
  /** Empty at the root. */
  character: string;
  /** In characters; 0 at the root. */
  depth: number;
  /** How many stored words go through or end at it, and how many end at it. */
  passes: number;
  ends: number;
  /** What the visit gave for each child, in order. */
  children: Result[];
}

/**
 * Visits the nodes of the trie of these words, children first. The words come in order, so the nodes that are not yet
 * finished are always one path, and a word finishes those below the point where it leaves that path.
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
