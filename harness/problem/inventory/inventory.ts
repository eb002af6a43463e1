// Decides whose case each file of a folder is. `judge`, `stress`, `--save` and `verify` all rely on this one result.
// A case is "named" if its file or one of its folders has the name of a source, as a1.in and tests/a/1.in have for a.cpp.
import { basename, join } from "node:path";
import { append, groupBy } from "../../system/collections.ts";
import type { Context } from "../../system/context.ts";
import type { Note } from "../../system/notes.ts";
import { isCaseFile, type Pair, pairUp } from "../cases/pairing.ts";
import { noteOfNoAnswer } from "../cases/unanswered.ts";
import { isExecutable, listingOf } from "./listing.ts";
import { mainSolutionsOf } from "./mains.ts";
import {
  isMainName,
  isScratchName,
  isSideProgram,
  isTestFolderName,
  isUnreadTestFile,
  keyOf,
  possibleStems,
} from "./names.ts";
import { scan, sourcesIn, sourcesWithSrc } from "./scan.ts";

/** The paths of the pairs are relative to `folder`. */
export interface Inventory {
  folder: string;
  /** The sources that cases can be named after. */
  sources: Set<string>;
  mains: Set<string>;
  /** The named cases, by the stem of their source. */
  named: Map<string, Pair[]>;
  /** The other cases that are in the folder itself, or in a usual folder of tests. */
  unnamed: Pair[];
  /** The other cases that are in the remaining subfolders. */
  distant: Pair[];
  /** Whether a subfolder has solutions and cases of its own. */
  hasSubproblems: boolean;
  /** These name the files that may stay unused. A report drops each file that its source does use. */
  notes: Note[];
  /** These say who took the cases that two sources could own. They are listed by the stem of each source concerned. */
  choices: Map<string, Note[]>;
}

export const UNREAD = "not read, since triekit does not know this kind of test file";

/** An `extraSource` lies elsewhere, and is treated as if it were in this folder. */
export function inventoryOf(context: Context, folder: string, extraSource?: string): Inventory {
  return context.once(`inventory ${folder} ${extraSource}`, () => takeInventory(context, folder, extraSource));
}

function takeInventory(context: Context, folder: string, extraSource?: string): Inventory {
  const own = sourcesWithSrc(context, folder);
  const { files, subproblems } = scan(context, folder, new Set(own.map(keyOf)));
  // A file named 1 may be Polygon's input, or the executable of 1.cpp.
  const isProgram = (file: string): boolean => !basename(file).includes(".") && isExecutable(join(folder, file));
  const { pairs, unpairedAnswers } = pairUp(files.filter((file) => isCaseFile(file) && !isProgram(file)));
  const mains = mainSolutionsOf(context, folder, own);
  const below = mains.length === 0 && pairs.length > 0 ? sourcesBelow(context, folder, own) : [];
  const outsiders = extraSource ? [extraSource] : below;
  const inventory: Inventory = {
    folder,
    sources: new Set([...own, ...outsiders]),
    mains: new Set(mains),
    named: new Map(),
    unnamed: [],
    distant: [],
    notes: [],
    choices: new Map(),
    hasSubproblems: subproblems.length > 0,
  };
  assign(context, inventory, pairs, new Set(outsiders));
  const ofSubproblems = { reason: "not judged, since the folder has a solution of its own", files: subproblems };
  for (const main of mains) append(inventory.choices, keyOf(main), ofSubproblems);

  const note = (reason: string, names: string[]): Note => ({ reason, files: names.map((name) => join(folder, name)) });
  // An input.txt with no answer is in very many folders, and is no case.
  const isCase = ({ input, answers }: Pair): boolean => answers.length > 0 || !isScratchName(input);
  const unowned = [...inventory.unnamed, ...inventory.distant].filter(isCase);
  const answered = unowned.filter(({ answers }) => answers.length > 0).map(({ input }) => input);
  const unanswered = unowned.filter(({ answers }) => answers.length === 0).map(({ input }) => input);
  const loneAnswers = unpairedAnswers.filter((name) => !isScratchName(basename(name)));
  inventory.notes = [
    note("not judged, since the case is not named after a source", answered),
    noteOfNoAnswer(unanswered.map((name) => join(folder, name))),
    note("not judged, with no input", loneAnswers),
    note(UNREAD, files.filter(isUnreadTestFile)),
  ];
  return inventory;
}

/** A source such as cpp/a.cpp can own tests/a/, unless there is also an a.cpp in another subfolder. */
function sourcesBelow(context: Context, folder: string, own: string[]): string[] {
  const taken = new Set(own.map(keyOf));
  const sources = listingOf(context, folder).folders.flatMap((inner) => sourcesIn(context, inner));
  const byName = groupBy(sources, (source) => basename(source));
  const unique = [...byName.values()].filter(({ length }) => length === 1);
  return unique.flat().filter((source) => !taken.has(keyOf(source)) && !isMainName(source) && !isSideProgram(source));
}

/** A folder's name wins over a file's name, and a longer stem over a shorter one. */
function assign(context: Context, inventory: Inventory, pairs: Pair[], outsiders: Set<string>): void {
  const { folder, sources, named, choices } = inventory;
  const byStem = groupBy(sources, keyOf);
  for (const pair of pairs) {
    const folders = pair.input.toLowerCase().split("/");
    const name = folders.pop() as string;
    const isDistant = folders.length > 0 && !isTestFolderName(folders[0]);
    const mayOwn = (source: string): boolean => {
      // Otherwise test.cpp would own test/, and sample.py would own test/sample-1.in.
      if (isSideProgram(source)) return folders.length === 0;
      return !isDistant || !outsiders.has(source);
    };
    const ownersAmong = (stems: string[]): string[] => stems.flatMap((stem) => byStem.get(stem)?.find(mayOwn) ?? []);
    const [ownerOfFolder] = ownersAmong(folders);
    const [owner, ...rivals] = ownerOfFolder ? [ownerOfFolder] : ownersAmong(possibleStems(name));
    if (!owner) {
      if (isDistant) inventory.distant.push(pair);
      else inventory.unnamed.push(pair);
      continue;
    }
    append(named, keyOf(owner), pair);
    for (const rival of rivals.filter((source) => keyOf(source) !== keyOf(owner))) {
      const note = noteOfChoice(context, join(folder, pair.input), owner, rival);
      for (const source of [owner, rival]) append(choices, keyOf(source), note);
    }
  }
}

export function noteOfChoice(context: Context, inputFile: string, owner: string, rival: string): Note {
  return {
    reason: "a case that fits two sources goes to the one that it is named after",
    files: [inputFile],
    detail: `to ${context.shortPath(owner)}, not ${context.shortPath(rival)}`,
    isAboutUse: true,
  };
}
