import type { Block, Format } from "../format.ts";
import { writeInput } from "../write.ts";
import { Attempts, type ShrinkOracle } from "./attempts.ts";
import { drop } from "./dropping.ts";
import { extremes, lowerEach, lowerInBulk } from "./lowering.ts";

export type { ShrinkOracle };

/** What makes one input smaller than another: fewer items, then fewer characters, then coming first in order. */
export function compareInputs(one: string, other: string): number {
  const items = (text: string): number => text.match(/\S+/g)?.length ?? 0;
  return items(one) - items(other) || one.length - other.length || (one < other ? -1 : Number(one > other));
}

/** Edits a failing input until no edit makes it smaller, and gives it. */
export async function shrinkInput(format: Format, input: Block, tester: ShrinkOracle): Promise<string> {
  const attempts = new Attempts(format, input, tester);
  await drop(attempts, false);
  // Where failing values lie scattered, they can creep down for ever. Two passes that leave the length alone are enough.
  for (let pass = 0, before = -1, idle = 0; attempts.taken !== before && idle < 2; pass++) {
    before = attempts.taken;
    const { length } = writeInput(attempts.input);
    await lowerInBulk(attempts);
    await drop(attempts, true);
    if (pass < 2) await tryDetours(attempts);
    await lowerEach(attempts);
    idle = writeInput(attempts.input).length < length ? 0 : idle + 1;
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
