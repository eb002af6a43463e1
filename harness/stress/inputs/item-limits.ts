// A brute force usually cannot take one or two items, such as the n of an n^3 loop. Only those items are limited.
import { max } from "../../format/arithmetic.ts";
import type { Block, Format } from "../../format/format.ts";
import { clampItems, isWithin, type Magnitudes, magnitudesOf } from "../../format/magnitudes.ts";

/** An input, with the format that it was read by. */
export interface Tree {
  format: Format;
  input: Block;
}

/** A program was too slow for an input, or crashed on it. */
export interface Overload {
  /** The program's name in messages. */
  title: string;
  hasCrashed: boolean;
  /** Whether the cause may be several items together, each of which the programs have taken before. */
  mayBeCombination: boolean;
  canTake(input: Buffer): Promise<boolean>;
}

/** An item's true limit is at least `taken`, and below `refused`. */
interface Gap {
  taken: bigint;
  refused: bigint;
}

/** A program can be slow just below the size at which it crashes, so the search for that size gets only this long. */
const MAX_SEARCH_MS = 3000;
/** No program is limited to less than this. */
const SMALL = 8n;
/** Each of these runs can take as long as the input that was too large. */
const MAX_SINGLE_TRIES = 3;

export class ItemLimits {
  /** The greatest magnitude that each limited item may have. */
  readonly limits: Magnitudes = new Map();
  /** The greatest magnitude of each item in the inputs that the programs have taken. */
  private readonly taken: Magnitudes = new Map();
  private readonly causes = new Map<string, string>();

  get notices(): string[] {
    return [...this.causes].map(([name, cause]) => `${cause}, so ${name} was kept to ${this.limits.get(name)} or less`);
  }

  recordTaken(input: Block): void {
    for (const [name, magnitude] of magnitudesOf(input))
      this.taken.set(name, max(magnitude, this.taken.get(name) ?? 0n));
  }

  allows(input: Block): boolean {
    return isWithin(input, this.limits);
  }

  /** Returns false if the input's size is not the cause. */
  async lower({ format, input }: Tree, overload: Overload): Promise<boolean> {
    if (!this.allows(input)) return true; // Another job has just found the cause.
    const magnitudes = magnitudesOf(input);
    for (const safe of this.safeMagnitudes(magnitudes, overload.mayBeCombination)) {
      const culprits = await findCulprits(format, input, safe, overload);
      for (const name of culprits) {
        const gap = { taken: safe.get(name) as bigint, refused: magnitudes.get(name) as bigint };
        // A crash is quick, so a binary search can find the exact limit of a single item.
        const canSearch = overload.hasCrashed && culprits.length === 1;
        this.limit(name, canSearch ? await narrow({ format, input }, name, gap, overload) : gap, overload);
      }
      if (culprits.length > 0) return true;
    }
    return false;
  }

  private limit(name: string, { taken, refused }: Gap, { title, hasCrashed }: Overload): void {
    // Another crash costs little, so the limit can come down in small steps. After a time-out, it goes to the geometric mean.
    const ratio = Math.min(1e15, Math.sqrt(Number(refused / taken)));
    const limit = hasCrashed ? max(taken, refused / 2n) : taken * BigInt(Math.floor(ratio));
    if (limit >= (this.limits.get(name) ?? refused)) return;
    this.limits.set(name, limit);
    this.causes.set(name, `${title} ${hasCrashed ? "fails" : "is too slow"} at ${name} = ${refused}`);
  }

  /**
   * Each choice has a magnitude that is likely to work for each suspect, with the likeliest cause first. The second choice
   * also suspects magnitudes that were taken before, because a small array can overflow without a crash.
   */
  private safeMagnitudes(magnitudes: Magnitudes, mayBeCombination: boolean): Magnitudes[] {
    const below = (safeOf: (name: string, magnitude: bigint) => bigint): Magnitudes => {
      const safes = [...magnitudes].map(([name, size]) => ({ name, size, safe: max(SMALL, safeOf(name, size)) }));
      const suspects = safes.filter(({ size, safe }) => size > safe);
      suspects.sort((a, b) => Number(b.size / b.safe - a.size / a.safe));
      return new Map(suspects.map(({ name, safe }) => [name, safe]));
    };
    const untried = below((name) => this.taken.get(name) ?? 0n);
    return mayBeCombination ? [untried, below((_, magnitude) => magnitude / 4n)] : [untried];
  }
}

/** Runs the program on the input with all suspects lowered, and then with one at a time. */
async function findCulprits(format: Format, input: Block, safe: Magnitudes, { canTake }: Overload): Promise<string[]> {
  // The answer is undefined if the lowered input would be illegal, as when a tree loses its last edges.
  const helpsToLower = async (limits: Magnitudes): Promise<boolean | undefined> => {
    const text = clampItems(format, input, limits);
    return text === undefined ? undefined : canTake(Buffer.from(text));
  };
  if (safe.size === 0 || (await helpsToLower(safe)) === false) return [];
  const remaining = new Set(safe.keys());
  for (const [name, magnitude] of safe.size > 1 ? [...safe].slice(0, MAX_SINGLE_TRIES) : []) {
    const helps = await helpsToLower(new Map([[name, magnitude]]));
    if (helps) return [name];
    if (helps === false) remaining.delete(name);
  }
  return [...(remaining.size > 0 ? remaining : safe.keys())];
}

/** Runs the program on the input with one item lowered to the middle of the gap, until the gap is closed. */
async function narrow({ format, input }: Tree, name: string, gap: Gap, { canTake }: Overload): Promise<Gap> {
  const deadline = performance.now() + MAX_SEARCH_MS;
  let { taken, refused } = gap;
  while (refused - taken > 1n && performance.now() < deadline) {
    const middle = (taken + refused) / 2n;
    const text = clampItems(format, input, new Map([[name, middle]]));
    if (text === undefined) break;
    if (await canTake(Buffer.from(text))) taken = middle;
    else refused = middle;
  }
  return { taken, refused };
}
