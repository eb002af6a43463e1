// It takes the vertices from n down to 1, which is right only if every parent's number is below its child's.
import { MergeableBinaryTrie, solve } from "triekit";

solve((input, output) => {
  const count = input.count("the number of vertices");
  const values = [0, ...input.integers(count, "a value")];
  const parents = [0, 0, ...input.integers(count - 1, "a parent")];
  const sets = new MergeableBinaryTrie(count + 1, 21);
  let sum = 0;
  for (let vertex = count; vertex >= 1; vertex--) {
    sets.add(vertex, values[vertex]);
    sum += sets.xorOfAll(vertex);
    sets.increment(vertex);
    sets.merge(parents[vertex], vertex);
  }
  output.line(sum);
});
