import { solve, Trie } from "triekit";

// Each node knows how many words pass through it, so a query is one walk down the trie.
solve((input, output) => {
  const dictionary = new Trie();
  while (input.hasMoreInSection()) {
    dictionary.add(input.line().word("a word"));
  }

  input.nextSection("the words", "the queries");
  while (input.hasMore()) {
    output.line(dictionary.countPrefix(input.line().word("a query")));
  }
});
