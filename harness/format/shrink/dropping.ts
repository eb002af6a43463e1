// Makes an input shorter: by cases, rounds, items, vertices and letters.
import type { Block, Value, Variable } from "../format.ts";
import type { Attempts } from "./attempts.ts";
import type { Edit, Leaf } from "./rebuild.ts";

/** Something that has parts in a row, of which a run can go. */
interface Site {
  size: number;
  /** How many parts must stay, if that is known. */
  least: number;
  /** About how many values and letters of the input go with all of it. */
  weight: number;
  /** The ways to drop a run. A second is tried only if the first touched pointers, or `hasTwoWays`. */
  edit(from: number, length: number, isSecondWay: boolean): Edit;
  hasTwoWays?: boolean;
}

/** In a large input, the words that are tried one by one. */
const MOST_WORDS = 100;

function sitesOf({ input, sizes }: { input: Block; sizes: Set<Variable> }): Site[] {
  const sites: Site[] = [];
  const words = new Set<string>();
  let [longest, letters] = [0, 0];
  const constantIn = ({ names, at }: Variable["least"]): number => (names.length === 0 ? Number(at([])) : 0);

  /** Gives the block's weight. */
  const visit = (block: Block): number => {
    const counts: Site[] = [];
    let weight = 0;
    for (const node of block) {
      if (!("line" in node)) {
        const site: Site = {
          size: node.rounds.length,
          least: constantIn(node.repeat.least),
          weight: 0,
          edit: (from, length) => ({ rounds: { node, from, length } }),
        };
        if (node.repeat.until) sites.push(site);
        for (const round of node.rounds) site.weight += visit(round);
        weight += site.weight;
        continue;
      }
      for (const [place, item] of node.line.items.entries()) {
        const values = Array.isArray(node.values[place]) ? (node.values[place] as Value[]) : [node.values[place]];
        weight += values.length;
        if (sizes.has(item) && !item.count) {
          const edit = (from: number, length: number, isSecondWay: boolean): Edit => ({
            cut: { node, item, from, length, merges: !isSecondWay },
          });
          counts.push({
            size: Math.min(Number(values[0]), 2 ** 52),
            least: Math.max(0, constantIn(item.least)),
            weight: 0,
            edit,
          });
          sites.push(counts[counts.length - 1]);
        }
        for (const word of item.letters ? (values as string[]) : []) {
          weight += word.length;
          if (item.least === item.most) continue;
          if (words.size < MOST_WORDS) words.add(word);
          longest = Math.max(longest, word.length);
          letters += word.length;
        }
      }
    }
    for (const site of counts) site.weight = Math.max(weight, site.size);
    return weight;
  };
  visit(input);

  const spliced = ({ item, value, least }: Leaf, from: number, length: number): Value => {
    const word = value as string;
    return item.letters
      ? word.slice(0, from) + word.slice(from + Math.min(length, word.length - Number(least)))
      : value;
  };
  // The same places go from all words at once, which keeps those that start alike related. Then from equal words, or one.
  sites.push({
    size: longest,
    least: 0,
    weight: letters,
    edit: (from, length) => ({ change: (leaf) => spliced(leaf, from, length) }),
  });
  for (const word of words) {
    const edit = (from: number, length: number, isSecondWay: boolean): Edit => {
      let met = 0;
      return {
        change: (leaf) =>
          leaf.value === word && (!isSecondWay || met++ === 0) ? spliced(leaf, from, length) : leaf.value,
      };
    };
    sites.push({ size: word.length, least: 0, weight: word.length, edit, hasTwoWays: true });
  }
  return sites;
}

/** Big bites everywhere come before small ones anywhere. Unless it `isThorough`, small bites are taken only at the ends. */
export async function drop(attempts: Attempts, isThorough: boolean): Promise<void> {
  let sites = sitesOf(attempts);
  const dropRuns = async (index: number, run: number, isSliding: boolean): Promise<void> => {
    const { size } = sites[index];
    const triesAll = size / run <= (isThorough ? 32 : 8) || (isThorough && size <= 256);
    for (let end = size; end > 0; ) {
      const site = sites[index];
      const length = Math.min(run, site ? site.size - site.least : 0);
      if (length <= 0) return;
      const from = Math.max(0, Math.min(end, site.size) - length);
      const isTaken =
        (await attempts.attempt(site.edit(from, length, false))) ||
        ((attempts.touchedPointers || site.hasTwoWays) && (await attempts.attempt(site.edit(from, length, true))));
      if (isTaken) sites = sitesOf(attempts);
      if (from === 0) return;
      end = isTaken ? from : isSliding ? end - 1 : triesAll ? from : length;
    }
  };

  const heaviest = sites.reduce((most, { weight }) => Math.max(most, weight), 1);
  for (let bite = 2 ** Math.ceil(Math.log2(heaviest)); bite >= 1; bite /= 2) {
    for (let index = 0; index < sites.length; index++) {
      const { size, weight } = sites[index];
      const parts = (bite * size) / weight;
      if (parts >= 1 && parts < 2 * size)
        await dropRuns(index, parts >= size ? size : 2 ** Math.floor(Math.log2(parts)), false);
    }
  }
  // Pairs that belong together, or a count that must stay a multiple, need runs of any length at any place.
  for (let index = 0; isThorough && index < sites.length && sites.length <= 30; index++)
    for (let run = 2; run < sites[index]?.size && sites[index].size <= 12; run++) await dropRuns(index, run, true);
}
