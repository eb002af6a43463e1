import { solve, Trie } from "triekit";

/** As C's %.4f, which rounds an exact tie to even where toFixed rounds it up. Only odd 32nds are exact ties. */
function fourDecimals(value: number): string {
  const isTie = (value * 32) % 2 === 1;
  return (isTie ? (2 * Math.round(value * 5000)) / 10_000 : value).toFixed(4);
}

// The trie counts the names as they come, and lists them in order with no sort.
solve((input, output) => {
  const species = new Trie();
  do species.add(input.text("a species"));
  while (input.hasMore());

  for (const [name, count] of species.entries()) {
    output.line(`${name} ${fourDecimals((100 * count) / species.size)}`);
  }
});
