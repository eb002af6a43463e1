import { BinaryTrie, solve } from "triekit";

const BITS = 30;
const [ADD, REMOVE, ASK] = [0, 1, 2];

// The least xor follows the query's own bit wherever a member has it, from the highest bit down.
solve((input, output) => {
  const members = new BinaryTrie(BITS);
  for (let left = input.line().count("the number of queries"); left > 0; left--) {
    const kind = input.line(2).integer("the kind of a query", ADD, ASK);
    const value = input.integer("a value", 0, 2 ** BITS - 1);
    if (kind === ADD && !members.has(value)) members.add(value);
    if (kind === REMOVE) members.delete(value);
    if (kind === ASK && members.size === 0) input.refuse("a set with a member to ask about", "an empty set");
    if (kind === ASK) output.line(members.minXor(value));
  }
});
