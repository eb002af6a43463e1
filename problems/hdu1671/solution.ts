import { solve, Trie } from "triekit";

// A new number conflicts if its path passes the end of a stored one, or ends where a stored one passes.
solve((input, output) => {
  const phoneBook = new Trie();
  for (let lists = input.line().count("the number of lists"); lists > 0; lists--) {
    phoneBook.clear();
    let consistent = true;
    for (let left = input.line().count("the size of a list"); left > 0; left--) {
      // Read even after a conflict, or the next list would start in the middle of this one.
      const number = input.line().digits("a phone number");
      consistent &&= phoneBook.addIfPrefixFree(number);
    }
    output.line(consistent ? "YES" : "NO");
  }
});
