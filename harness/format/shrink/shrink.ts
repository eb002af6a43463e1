import type { Block, Format } from "../format.ts";
import { writeInput } from "../write.ts";
import { Attempts, type Tester } from "./attempts.ts";
import { drop } from "./dropping.ts";
import { extremes, lowerEach, lowerInBulk } from "./lowering.ts";

/** What makes one input smaller than another: fewer items, then fewer characters, then coming first in order. */
export function compareInputs(one: string, other: string): number {
  const items = (text: string): number => text.match(/\S+/g)?.length ?? 0;
  return items(one) - items(other) || one.length - other.length || (one < other ? -1 : Number(one > other));
}

/** Edits a failing input until no edit makes it smaller, and gives it. */
export async function shrinkInput(format: Format, input: Block, tester: Tester): Promise<string> {
  const attempts = new Attempts(format, input, tester);
  await drop(attempts, false);
  for (let pass = 0, before = -1; attempts.taken !== before; pass++) {
    before = attempts.taken;
    await lowerInBulk(attempts);
    await drop(attempts, true);
    if (pass < 2) await tryDetours(attempts);
    await lowerEach(attempts);
  }
  return writeInput(attempts.input);
}

/** Larger values may let more items go. If they do not, the detour is undone. */
async function tryDetours(attempts: Attempts): Promise<void> {
  for (const raise of extremes(attempts)) {
    const { input, taken } = attempts;
    if (!(await raise())) continue;
    await drop(attempts, false);
    if (attempts.taken === taken + 1) Object.assign(attempts, { input, taken });
  }
}
