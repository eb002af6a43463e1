import { solve, Trie } from "triekit";

// A group scores 1 for each node that all its words pass, and a node that p words pass can score for p / K groups.
solve((input, output) => {
  const words = new Trie();
  const cases = input.line().count("the number of cases");
  for (let number = 1; number <= cases; number++) {
    words.clear();
    const count = input.line(2).count("the number of words");
    const groupSize = input.integer("the size of a group", 1);
    for (let left = count; left > 0; left--) words.add(input.line().word("a word"));

    const score = words.walk<number>(({ depth, passes, children }) => {
      const here = depth === 0 ? 0 : Math.floor(passes / groupSize);
      return children.reduce((sum, below) => sum + below, here);
    });
    output.line(`Case #${number}: ${score}`);
  }
});
