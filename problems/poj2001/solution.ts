import { NodeTrie, solve } from "triekit";

// A prefix starts no other word once only one word passes its node.
solve((input, output) => {
  const words: string[] = [];
  do words.push(input.line().string("a word"));
  while (input.hasMore());

  const trie = new NodeTrie(new Set(words.join("")));
  for (const word of words) trie.add(word);

  for (const word of words) {
    let node = 0;
    let prefix = "";
    for (const character of word) {
      node = trie.child(node, character);
      prefix += character;
      if (trie.passes(node) === 1) break;
    }
    output.line(word, prefix);
  }
});
