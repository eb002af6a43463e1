// Pairs inputs with their answers by file name, in all the ways that judges and tools name them.
import { groupBy } from "../../system/collections.ts";

export interface Pair {
  name: string;
  input: string;
  /** The most likely answer comes first. */
  answers: string[];
}

interface CaseFile {
  path: string;
  folder: string;
  isInput: boolean;
  /** An input and its answer have the same key. */
  key: string;
  name: string;
}

/** "Side" means either the input or the answer. A folder with such a name holds only one side. */
const SIDE_FOLDER = /^(in|out|ans|(input|output|answer)s?)$/i;

/** Here the extension is the side, as in 1.in, 1.in.txt (from Notepad) and 01.a. */
const SIDE_AS_EXTENSION = [/^(?<name>.+)\.(?<side>in|input|ans|out|output)(\.txt)?$/i, /^(?<name>\d+)\.(?<side>a)$/];

/** Here the side is the last such word in the name, as in I.1, in1.txt and t.in.1. An input and its answer share the rest. */
const SIDE_IN_NAME = [
  /^(?<side>[IO])(?<after>\.\d+)$/i,
  /^(?<before>.*[^a-z])?(?<side>input|in|(?<!expected[-_]?)output|out|answer|ans|expected(?:[-_]?output)?)(?<after>[-_. ]?\d[\w-]*)?(\.txt|\.dat)?$/i,
];

function classify(path: string): CaseFile | undefined {
  const folders = path.split("/");
  const file = folders.pop() as string;
  const sideFolder = folders.findLast((name) => SIDE_FOLDER.test(name));
  const sharedFolders = folders.map((name) => (SIDE_FOLDER.test(name) ? "*" : name)).join("/");
  const stem = file.replace(/\.(txt|dat)$/i, "");
  const caseFile = (side: string, key: string, name = key): CaseFile => ({
    path,
    folder: folders.join("/"),
    isInput: /^i/i.test(side),
    key: `${sharedFolders}/${key}`,
    name,
  });
  const match = (patterns: RegExp[]): Record<string, string> | undefined =>
    patterns.map((pattern) => pattern.exec(file)?.groups).find(Boolean);

  const byExtension = match(SIDE_AS_EXTENSION);
  if (byExtension) return caseFile(byExtension.side, byExtension.name);
  const byWord = match(SIDE_IN_NAME);
  if (byWord) {
    const { before = "", side, after = "" } = byWord;
    return caseFile(sideFolder ?? side, `${before}*${after}`, stem);
  }
  if (sideFolder && (stem !== file || !file.includes("."))) return caseFile(sideFolder, stem); // For example in/1.txt.
  return /^\d+$/.test(file) ? caseFile("in", file) : undefined; // Polygon names its inputs 01, 02 and so on.
}

export function isCaseFile(path: string): boolean {
  return classify(path) !== undefined;
}

export function isInputFile(path: string): boolean {
  return classify(path)?.isInput === true;
}

/** The paths must be relative, and written with `/`. */
export function pairUp(paths: string[]): { pairs: Pair[]; unpairedAnswers: string[] } {
  const files = paths.flatMap((path) => classify(path) ?? []);
  const allAnswers = files.filter(({ isInput }) => !isInput);
  const answersByKey = groupBy(allAnswers, ({ key }) => key);

  const names = new Set<string>();
  const pairs: Pair[] = [];
  for (const { path, folder, key, name } of files.filter(({ isInput }) => isInput)) {
    const matching = answersByKey.get(key) ?? [];
    const beside = matching.filter((answer) => answer.folder === folder);
    // The folders in/ and out/ are not a part of a case's name.
    const groups = folder.split("/").filter((group) => group && (beside.length > 0 || !SIDE_FOLDER.test(group)));
    const fullName = [...groups, name].join("/");
    const answers = (beside.length > 0 ? beside : matching)
      .map((answer) => answer.path)
      .sort((a, b) => answerRank(a) - answerRank(b));
    pairs.push({ name: names.has(fullName) ? path : fullName, input: path, answers });
    names.add(fullName);
  }
  const paired = new Set(pairs.flatMap(({ answers }) => answers));
  return { pairs, unpairedAnswers: allAnswers.map(({ path }) => path).filter((path) => !paired.has(path)) };
}

/** A lower rank is a more likely answer. A file that is called "out" may also be what the user's program printed. */
export function answerRank(path: string): number {
  const saysAnswer = /(^|[^a-z])(ans|expected)[^/]*$/i.test(path);
  return (saysAnswer ? 0 : 2) + Number(/\.txt$/i.test(path));
}
