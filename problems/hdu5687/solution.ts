import { solve, Trie } from "triekit";

const COMMANDS = ["insert", "delete", "search"] as const;

// The words with a prefix are one subtree: `delete` cuts it off, and `search` asks whether it exists.
solve((input, output) => {
  const dictionary = new Trie();
  for (let left = input.line().count("the number of commands"); left > 0; left--) {
    const command = input.line(2).keyword("a command", COMMANDS);
    const word = input.word("a word");
    if (command === "insert") dictionary.add(word);
    else if (command === "delete") dictionary.deletePrefix(word);
    else output.line(dictionary.hasPrefix(word) ? "Yes" : "No");
  }
});
