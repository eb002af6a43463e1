import { AhoCorasick, type Reader, solve } from "triekit";

const BASES = "ACGT";
/** This is more than any number of changes. */
const NEVER = 2 ** 29;

/** `changes[node]` is the fewest changes after which the text so far has no segment, and leads to that node. */
function fewestChanges(segments: string[], text: string): number {
  const automaton = new AhoCorasick(segments);
  const stepsByBase = Array.from(BASES, (base) => automaton.table(base));
  const badNodes = Int32Array.from(automaton.byDepth().filter((node) => automaton.endsPattern(node)));

  let changes = new Int32Array(automaton.trie.nodeCount).fill(NEVER);
  let nextChanges = new Int32Array(changes.length);
  changes[0] = 0;
  for (const present of text) {
    nextChanges.fill(NEVER);
    for (let letter = 0; letter < BASES.length; letter++) {
      const cost = BASES[letter] === present ? 0 : 1;
      relax(changes, nextChanges, stepsByBase[letter], cost);
    }
    for (const node of badNodes) nextChanges[node] = NEVER;
    [changes, nextChanges] = [nextChanges, changes];
  }
  const fewest = changes.reduce((least, count) => Math.min(least, count));
  return fewest < NEVER ? fewest : -1;
}

/** Takes the step for one letter from every node, and keeps the fewest changes for each node that it reaches. */
function relax(changes: Int32Array, nextChanges: Int32Array, steps: Int32Array, cost: number): void {
  for (let node = 0; node < steps.length; node++) {
    const next = steps[node];
    const count = changes[node] + cost;
    if (count < nextChanges[next]) nextChanges[next] = count;
  }
}

function readBases(input: Reader, what: string): string {
  const word = input.line().string(what);
  const other = word.match(/[^ACGT]/u);
  if (other) input.refuse(`${what} of the letters ${BASES}`, JSON.stringify(other[0]));
  return word;
}

solve((input, output) => {
  for (let caseNumber = 1; ; caseNumber++) {
    const count = input.line().count("the number of segments, or 0 at the end");
    if (count === 0) return;
    const segments: string[] = [];
    while (segments.length < count) segments.push(readBases(input, "a segment"));
    output.line(`Case ${caseNumber}: ${fewestChanges(segments, readBases(input, "a text"))}`);
  }
});
