// A problem without a folder of its own: a source, and the files beside it.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { languageOf } from "../../languages/table.ts";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { pathsIn, stemOf } from "../../system/files.ts";
import { kitCommand } from "../../system/kit-command.ts";
import { findCasesBeside } from "../cases/beside.ts";
import { cphCases, readCphFile } from "../cases/cph.ts";
import { casesUnder } from "../cases/search.ts";
import { overrideCheckers } from "../overrides.ts";
import type { Case, CaseOptions, Problem, ProblemLocation, ProblemOverrides, ProgramRole } from "../problem.ts";
import { findCheckers } from "../programs/checkers.ts";
import { findProgram } from "../programs/roles.ts";
import { buildWithTestlib, testlibFolders } from "../programs/testlib.ts";
import { warnOfUnusedIn } from "../settings/unused.ts";

const OPTIONS: CaseOptions = { checkerFlags: [], args: [] };

export function loadPlainFiles(
  context: Context,
  location: ProblemLocation,
  source: string,
  overrides: ProblemOverrides,
): Problem {
  const { folder } = location;
  const cph = readCphFile(context, source);
  const beside = findCasesBeside(context, source, folder, { hasOtherCases: cph !== undefined });
  // A checker in a folder with the cases of several sources could belong to any of them.
  const findOwn = (): Pick<Problem, "checkers"> =>
    beside.areOwn ? { checkers: [] } : findCheckers(context, folder, {});
  const { checkers, interactor } = overrideCheckers(overrides, findOwn);
  if (cph?.interactive && !interactor)
    throw new UsageError(`cph says that ${context.shortPath(source)} is interactive: give --interactor FILE`);
  warnOfUnusedIn(context, folder, interactor ? [interactor] : checkers);
  const needsAnswers = !interactor;

  return {
    ...location,
    ...{ checkers, interactor },
    limits: { base: cph?.limits ?? {}, byLanguage: {} },
    comparison: "lines",
    files: {},
    showsFiles: true,
    formatFiles: formatFilesOf(source),
    async storedCases() {
      const { cases, skipped } = beside.read(needsAnswers);
      const all = [...(cph ? await cphCases(context, cph, needsAnswers) : []), ...cases];
      if (all.length === 0) throw new NoCasesError(context, source, skipped);
      for (const reason of skipped) context.warn(`not judged: ${reason}`);
      return all.map((testCase): Case => ({ ...OPTIONS, ...testCase }));
    },
    casesIn: (data) => casesUnder(context, { optionsOf: () => OPTIONS, needsAnswers }, data),
    sampleInputs: () => beside.read(false).cases.map(({ inputFile }) => inputFile),
    defaultCaseOptions: () => OPTIONS,
    saveCase: (input, answer) => saveBeside(source, input, answer),
    findProgram: (role) => (role === "solution" ? source : findHelper(context, source, role)),
    build: (program, options) =>
      buildWithTestlib(context, program, { ...options, includes: testlibFolders(folder, program) }),
    submissions: () => [],
  };
}

export class NoCasesError extends UsageError {
  constructor(context: Context, source: string, skipped: string[]) {
    const [name, stem] = [context.shortPath(source), stemOf(source)];
    const cause =
      skipped[0] ?? `looked for ${stem}.in, ${stem}_1.in, in.txt and test/*.in with their answers, and for cph's tests`;
    super(`no case for ${name}: ${cause}. To name the files: ${kitCommand("judge", [name, "INPUT", "ANSWER"])}`);
  }
}

/** Notepad adds .txt to a name. A source's own format hides input.format, which may be for another source. */
function formatFilesOf(source: string): string[] {
  const [own, shared] = [`${stemOf(source)}.format`, "input.format"].map((name) =>
    [name, `${name}.txt`].map((file) => join(dirname(source), file)),
  );
  return own.some((file) => existsSync(file)) ? own : [...own, ...shared];
}

/** In a folder with several problems, a helper can be named after its source, as in a_brute.cpp. */
function findHelper(context: Context, source: string, role: ProgramRole): string | undefined {
  const names = role === "generate" ? ["gen", "generate", "generator"] : [role];
  const find = (stems: string[]): string | undefined => findProgram(context, dirname(source), role, stems);
  const found = find(names.map((name) => `${stemOf(source)}_${name}`)) ?? find(names);
  return found !== source && found && languageOf(context, found) ? found : undefined;
}

/** Writes a_N.in and a_N.ans, with the first N that is free or that already holds this case. */
function saveBeside(source: string, input: Buffer, answer: Buffer): string {
  const takenStems = new Set(pathsIn(dirname(source)).map((path) => basename(path).split(".")[0].toLowerCase()));
  for (let number = 1; ; number++) {
    const stem = `${stemOf(source)}_${number}`;
    const files = [[`${stem}.ans`, answer] as const, [`${stem}.in`, input] as const];
    const pathOf = (name: string): string => join(dirname(source), name);
    const isSaved = files.every(
      ([name, bytes]) => existsSync(pathOf(name)) && readFileSync(pathOf(name)).equals(bytes),
    );
    if (!isSaved && (takenStems.has(stem.toLowerCase()) || files.some(([name]) => existsSync(pathOf(name))))) continue;
    if (!isSaved) for (const [name, bytes] of files) writeFileSync(pathOf(name), bytes, { flag: "wx" });
    return pathOf(`${stem}.in`);
  }
}
