// A case goes to the source that it is named after. This file tells a source when such a case may be its own.
import { join } from "node:path";
import { withoutComments } from "../../languages/source-text.ts";
import type { Context } from "../../system/context.ts";
import type { Note } from "../../system/notes.ts";
import { readText } from "../../system/text.ts";
import type { Claim } from "./claim.ts";
import { type Inventory, noteOfChoice } from "./inventory.ts";
import { isProblemId, isSideProgram, keyOf } from "./names.ts";

/** Matches the usual ways to read an input, and the import of a user's own file, which may read it. */
const READS_INPUT = /input|read|scan|stdin|\bcin\b|System\.in|get[cs]|open\(0|#\s*include\s*"|["']\.+\/|^from\b/im;

/** The sources of a folder that have named cases, and that are not plainly the solutions of other problems. */
interface Rivals {
  /** These read no input, so each is most likely the script that made its cases. */
  scripts: string[];
  /** These may be other solutions of the folder's own problem, such as slow.py. */
  solutions: string[];
}

/** `usedInputs` are the inputs of the cases that the source is judged on. */
export function notesOfRivals(context: Context, { source, shares }: Claim, usedInputs: Set<string>): Note[] {
  return shares.flatMap(({ inventory, unnamed }) => {
    const { scripts, solutions } = rivalsIn(context, inventory);
    const solvesFolder = inventory.mains.has(source) || unnamed.length > 0;
    const rivals = solvesFolder ? [...scripts, ...solutions] : scripts;
    return rivals
      .filter((rival) => keyOf(rival) !== keyOf(source))
      .flatMap((rival) => {
        const pairs = inventory.named.get(keyOf(rival)) ?? [];
        const inputs = pairs.map(({ input }) => join(inventory.folder, input));
        const lost = inputs.filter((input) => !usedInputs.has(input));
        return lost.map((input) => noteOfChoice(context, input, rival, source));
      });
  });
}

function rivalsIn(context: Context, { folder, sources, named }: Inventory): Rivals {
  return context.once(`rivals ${folder} ${sources.size}`, () => {
    const rivals: Rivals = { scripts: [], solutions: [] };
    for (const source of sources) {
      if (!named.has(keyOf(source))) continue;
      if (!READS_INPUT.test(withoutComments(readText(source)))) rivals.scripts.push(source);
      else if (isSideProgram(source) || !isProblemId(source)) rivals.solutions.push(source);
    }
    return rivals;
  });
}
