import { AhoCorasick, solve } from "triekit";

// One pass over the text counts every keyword at once. A keyword that is listed twice has two counts.
solve((input, output) => {
  for (let cases = input.line().count("the number of cases"); cases > 0; cases--) {
    const keywords: string[] = [];
    for (let left = input.line().count("the number of keywords"); left > 0; left--) {
      keywords.push(input.line().string("a keyword"));
    }
    const counts = new AhoCorasick(keywords).counts(input.line().word("the text"));
    output.line(counts.filter((count) => count > 0).length);
  }
});
