enum Shown {
  Words = 20,
  CharactersOfWord = 60,
}

/** Returns the text that `console.log` prints for a trie, such as `Trie(3) { "tea" => 2, "ten" => 1 }`. */
export function describeWords(size: number, entries: Iterable<[word: string, count: number]>): string {
  if (size === 0) return "Trie(0) {}";
  const items: string[] = [];
  let hidden = size;
  for (const [word, count] of entries) {
    if (items.length === Shown.Words) break;
    const start = JSON.stringify(word.slice(0, Shown.CharactersOfWord));
    const ellipsis = word.length > Shown.CharactersOfWord ? "..." : "";
    items.push(`${start}${ellipsis} => ${count}`);
    hidden -= count;
  }
  if (hidden > 0) items.push(`... ${hidden} more`);
  return `Trie(${size}) { ${items.join(", ")} }`;
}
