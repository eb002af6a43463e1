import { solve, Trie } from "triekit";

const MODULUS = 1_000_000_007;

// ways[i] counts the ways to build the text from letter i on. One walk down the trie finds every word that fits at i.
solve((input, output) => {
  const text = String(input.line().word("the text"));
  const dictionary = new Trie();
  for (let left = input.line().count("the number of words"); left > 0; left--) {
    dictionary.add(input.line().word("a word"));
  }

  const ways = new Int32Array(text.length + 1);
  ways[text.length] = 1;
  for (let start = text.length - 1; start >= 0; start--) {
    let sum = 0;
    for (const length of dictionary.prefixLengthsOf(text.slice(start))) sum += ways[start + length];
    ways[start] = sum % MODULUS;
  }
  output.line(ways[0]);
});
