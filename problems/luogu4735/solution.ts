import { PersistentBinaryTrie, solve } from "triekit";

const LARGEST = 10_000_000;
const BITS = 24;
const COMMANDS = ["A", "Q"] as const;

// a[p] xor ... xor a[last] is the xor of the whole array with the xor of its first p - 1 values.
// Version p of the trie adds that prefix xor, so the versions l to r hold all the choices of a query.
solve((input, output) => {
  const prefixXors = new PersistentBinaryTrie(BITS);
  let total = 0;
  let length = 0;
  const append = (): void => {
    length = prefixXors.add(total);
    total ^= input.integer("a value", 0, LARGEST);
  };

  const firstLength = input.line(2).integer("the length of the array", 1);
  const commands = input.count("the number of commands");
  while (length < firstLength) append();

  for (let left = commands; left > 0; left--) {
    if (input.keyword("a command", COMMANDS) === "A") {
      input.line();
      append();
    } else {
      const first = input.line(3).integer("l", 1, length);
      const last = input.integer("r", first, length);
      const value = input.integer("x", 0, LARGEST);
      output.line(prefixXors.maxXor(total ^ value, last, first - 1));
    }
  }
});
