// Tells inputs from answers by their names, in all the ways that judges and tools name them, and pairs them.

export interface Pair {
  name: string;
  input: string;
  /** The likeliest first. */
  answers: string[];
}

interface Role {
  path: string;
  folder: string;
  isInput: boolean;
  /** The same for an input and its answer. */
  key: string;
  name: string;
}

const SIDE_FOLDER = /^(in|out|ans|(input|output|answer)s?)$/i;

/** Each has a word that tells the side, and around it what an input and its answer share. The first that fits counts. */
const NAMES = [
  /^(?<before>.+)\.(?<side>in|input|ans|out|output)(\.txt)?$/i, // 1.in, and 1.in.txt as Notepad saves it
  /^(?<before>\d+)\.(?<side>a)$/, // 01.a
  /^(?<side>[IO])(?<after>\.\d+)$/i, // I.1
  /^(?<before>.*?[^a-z])??(?<side>input|in|output|out|answer|ans)(?<after>[-_. ]?\d[\w-]*)?(\.txt|\.dat)?$/i, // in1.txt, t.in.1
];

function roleOf(path: string): Role | undefined {
  const folders = path.split("/");
  const file = folders.pop() as string;
  const folder = folders.join("/");
  const sideFolder = folders.findLast((name) => SIDE_FOLDER.test(name));
  const shared = folders.map((name) => (SIDE_FOLDER.test(name) ? "*" : name)).join("/");
  const stem = file.replace(/\.(txt|dat)$/i, "");
  const role = (side: string, key: string, name: string): Role => ({
    path,
    folder,
    isInput: /^i/i.test(side),
    key: `${shared}/${key}`,
    name,
  });

  const pattern = NAMES.find((pattern) => pattern.test(file));
  const { before = "", side, after = "" } = pattern?.exec(file)?.groups ?? {};
  if (pattern === NAMES[0] || pattern === NAMES[1]) return role(side, before, before);
  if (pattern) return role(sideFolder ?? side, `${before}*${after}`, stem);
  if (sideFolder && (stem !== file || !file.includes("."))) return role(sideFolder, stem, stem); // in/1.txt
  return /^\d+$/.test(file) ? role("in", file, file) : undefined; // 01
}

export function isCaseFile(path: string): boolean {
  return roleOf(path) !== undefined;
}

/** `paths` are relative, with `/`. `strays` are the answers that no input has. */
export function pairUp(paths: string[]): { pairs: Pair[]; strays: string[] } {
  const roles = paths.flatMap((path) => roleOf(path) ?? []);
  const answers = new Map<string, Role[]>();
  for (const role of roles) if (!role.isInput) answers.set(role.key, [...(answers.get(role.key) ?? []), role]);

  const names = new Set<string>();
  const pairs = roles
    .filter(({ isInput }) => isInput)
    .map(({ path, folder, key, name }): Pair => {
      const all = answers.get(key) ?? [];
      const beside = all.filter((answer) => answer.folder === folder);
      // The folders in/ and out/ are no part of a case's name.
      const groups = folder.split("/").filter((group) => group && (beside.length > 0 || !SIDE_FOLDER.test(group)));
      const full = [...groups, name].join("/");
      const unique = names.has(full) ? path : full;
      names.add(unique);
      const rank = ({ path }: Role): number => Number(!/\.ans$/i.test(path)) + Number(/\.txt$/i.test(path));
      return {
        name: unique,
        input: path,
        answers: (beside.length > 0 ? beside : all).sort((a, b) => rank(a) - rank(b)).map(({ path }) => path),
      };
    });
  const claimed = new Set(pairs.flatMap((pair) => pair.answers));
  return { pairs, strays: roles.filter(({ isInput, path }) => !isInput && !claimed.has(path)).map(({ path }) => path) };
}
