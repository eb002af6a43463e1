// Decides whose case each file of a folder is. `judge`, `stress`, `--save` and `verify` all rely on this one result.
import { basename, dirname, join } from "node:path";
import { append, groupBy } from "../../system/collections.ts";
import type { Context } from "../../system/context.ts";
import type { Note } from "../../system/notes.ts";
import { isCaseFile, type Pair, pairUp } from "../cases/pairing.ts";
import { isExecutable } from "./answers.ts";
import { listingOf } from "./listing.ts";
import {
  isGeneralName,
  isHelperName,
  isMainName,
  isScratchName,
  isSideProgram,
  isTestFolderName,
  isUnreadTestFile,
  keyOf,
  possibleStems,
} from "./names.ts";
import { scan, sourcesIn, sourcesInSrc } from "./scan.ts";

/** The paths of the pairs are relative to `folder`. */
export interface Inventory {
  folder: string;
  /** The sources that cases can be named after. */
  sources: Set<string>;
  /** The sources that the unnamed cases are for. This is empty if several sources are equally likely. */
  mains: Set<string>;
  /** The cases that are named after a source, by its stem. */
  named: Map<string, Pair[]>;
  /** The other cases that are in the folder itself, or in a usual folder of tests. */
  unnamed: Pair[];
  /** The cases in the other subfolders. */
  distant: Pair[];
  hasSubproblems: boolean;
  /** These concern every source of the folder. */
  notes: Note[];
  /** These say which source took a case that two could own. They are listed under the stems of both. */
  choices: Map<string, Note[]>;
}

/** A `visitor` is a source elsewhere that is treated as if it were in this folder. */
export function inventoryOf(context: Context, folder: string, visitor?: string): Inventory {
  return context.once(`inventory ${folder} ${visitor}`, () => {
    const members = [...sourcesIn(context, folder), ...sourcesInSrc(context, folder)];
    const { files, hasSubproblems } = scan(context, folder, new Set(members.map(keyOf)));
    // A file named 1 may be Polygon's input, or the executable of 1.cpp.
    const isProgram = (file: string): boolean => !basename(file).includes(".") && isExecutable(join(folder, file));
    const { pairs, unpairedAnswers } = pairUp(files.filter((file) => isCaseFile(file) && !isProgram(file)));
    const mains = mainsOf(context, folder, members);
    const guests = visitor
      ? [visitor]
      : mains.length === 0 && pairs.length > 0
        ? guestsOf(context, folder, members)
        : [];
    const inventory: Inventory = {
      ...{ folder, hasSubproblems, sources: new Set([...members, ...guests]), mains: new Set(mains) },
      ...{ named: new Map(), unnamed: [], distant: [], notes: [], choices: new Map() },
    };
    assign(context, inventory, pairs, new Set(guests));

    const note = (reason: string, names: string[]): Note => ({
      reason,
      files: names.map((name) => join(folder, name)),
    });
    // An input.txt with no answer is in very many folders, and is no case.
    const isCase = ({ input, answers }: Pair): boolean => answers.length > 0 || !isScratchName(input);
    const unowned = [...inventory.unnamed, ...inventory.distant].filter(isCase).map(({ input }) => input);
    inventory.notes = [
      note("not judged, since the name does not say which source the case is for", unowned),
      note(
        "not judged, with no input",
        unpairedAnswers.filter((name) => !isScratchName(basename(name))),
      ),
      note(UNREAD, files.filter(isUnreadTestFile)),
    ];
    return inventory;
  });
}

export const UNREAD = "not read, since triekit does not know this kind of test file";

function mainsOf(context: Context, folder: string, members: string[]): string[] {
  const calledMain = members.filter(isMainName);
  if (calledMain.length > 0) return calledMain;
  // The cases in tests/ are for the solutions beside that folder, and not for a script in it.
  if (isTestFolderName(basename(folder)) && sourcesIn(context, dirname(folder)).some((one) => !isHelperName(one)))
    return [];
  const solutions = members.filter((source) => !isSideProgram(source));
  const candidates = [
    solutions.filter((source) => keyOf(source) === basename(folder).toLowerCase()),
    solutions.filter((source) => dirname(source) === folder),
    solutions,
    members.filter((source) => !isHelperName(source)),
  ].find((sources) => sources.length > 0);
  return candidates && new Set(candidates.map(keyOf)).size === 1 ? candidates : [];
}

/** A source such as cpp/a.cpp can own tests/a/, unless there is also an a.cpp in another subfolder. */
function guestsOf(context: Context, folder: string, members: string[]): string[] {
  const taken = new Set(members.map(keyOf));
  const sources = listingOf(context, folder).folders.flatMap((inner) => sourcesIn(context, inner));
  const unique = [...groupBy(sources, (source) => basename(source)).values()].filter(({ length }) => length === 1);
  return unique.flat().filter((source) => !taken.has(keyOf(source)) && !isMainName(source) && !isSideProgram(source));
}

function assign(context: Context, inventory: Inventory, pairs: Pair[], guests: Set<string>): void {
  const { folder, sources, mains, named, choices } = inventory;
  const byStem = groupBy(sources, keyOf);
  for (const pair of pairs) {
    const folders = pair.input.toLowerCase().split("/");
    const name = folders.pop() as string;
    const isNear = folders.length === 0 || isTestFolderName(folders[0]);
    // Otherwise test.cpp would own test/, and sample.py would own test/sample-1.in.
    const mayOwn = (source: string): boolean =>
      folders.length === 0 || (!isSideProgram(source) && (isNear || !guests.has(source)));
    const ownersAmong = (stems: string[]): string[] => stems.flatMap((stem) => byStem.get(stem)?.find(mayOwn) ?? []);
    const [ownerOfFolder] = ownersAmong(folders);
    const [owner, ...rivals] = ownerOfFolder ? [ownerOfFolder] : ownersAmong(possibleStems(name));
    if (!owner) {
      inventory[isNear ? "unnamed" : "distant"].push(pair);
      continue;
    }
    append(named, keyOf(owner), pair);
    if (isGeneralName(keyOf(owner)) || isSideProgram(owner)) rivals.push(...mains);
    for (const rival of rivals.filter((source) => keyOf(source) !== keyOf(owner))) {
      const note: Note = {
        reason: "a case that fits two sources goes to the one that it is named after",
        files: [join(folder, pair.input)],
        detail: `to ${context.shortPath(owner)}, not ${context.shortPath(rival)}`,
        isAboutUse: true,
      };
      for (const source of [owner, rival]) append(choices, keyOf(source), note);
    }
  }
}
