// For each number but the first, this finds the greatest xor with an earlier one. It prints the xor of those results.
import { BinaryTrie, solve } from "triekit";

solve((input, output) => {
  const earlier = new BinaryTrie(30);
  let all = 0;
  for (let left = input.count("n"); left > 0; left--) {
    const value = input.count("a value");
    if (earlier.size > 0) all ^= earlier.maxXor(value);
    earlier.add(value);
  }
  output.line(all);
});
