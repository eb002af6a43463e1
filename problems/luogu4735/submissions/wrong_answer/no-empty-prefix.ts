// It adds each prefix xor after its value, so the empty prefix is missing. Only a query with r = 1 tries p = 1.
import { PersistentBinaryTrie, solve } from "triekit";

solve((input, output) => {
  const prefixXors = new PersistentBinaryTrie(24);
  let total = 0;
  const append = (): void => {
    total ^= input.integer("a value");
    prefixXors.add(total);
  };

  const [length, commands] = input.integers(2, "a count");
  for (let left = length; left > 0; left--) append();
  for (let left = commands; left > 0; left--) {
    if (input.string("a command") === "A") {
      append();
    } else {
      const [first, last, value] = input.integers(3, "a number");
      output.line(last === 1 ? total ^ value : prefixXors.maxXor(total ^ value, last - 1, Math.max(0, first - 2)));
    }
  }
});
