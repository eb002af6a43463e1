// A problem without a folder of its own: a source, and the files beside it.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { isInside, stemOf } from "../../system/files.ts";
import { adviceOnTiming, kitCommand } from "../../system/kit-command.ts";
import { labelsByReason, type Note } from "../../system/notes.ts";
import { shortList } from "../../system/text.ts";
import { saveForSource } from "../cases/save.ts";
import { casesUnder } from "../cases/search.ts";
import { NO_ANSWER } from "../cases/unanswered.ts";
import { claimOf, inputsOf, readCases, withoutUnnamed } from "../inventory/claim.ts";
import { notesOfRivals } from "../inventory/rivals.ts";
import type { Case, CaseFiles, Problem, ProblemLocation, ProgramRole, SettingFlags } from "../problem.ts";
import { type Checkers, findCheckers, overrideCheckers } from "../programs/checkers.ts";
import { findProgram } from "../programs/roles.ts";
import { buildWithTestlib, testlibFolders } from "../programs/testlib.ts";
import { warnOfUnusedIn } from "../settings/unused.ts";

/** `stated` is what the folder's problem.yaml says. */
export function loadPlainFiles(
  context: Context,
  location: ProblemLocation,
  flags: SettingFlags,
  stated?: Problem,
): Problem {
  const { folder, source } = location as Required<ProblemLocation>;
  const claim = claimOf(context, source, folder);
  // A checker in a folder with the cases of several sources could belong to any of them.
  const findOwn = (): Checkers => (claim.hasNamedCases ? { checkers: [] } : findCheckers(context, folder, {}));
  const { checkers, interactor } = stated ?? overrideCheckers(flags, findOwn);
  if (!stated) warnOfUnusedIn(context, folder, interactor ? [interactor] : checkers);

  const needsAnswers = !interactor;
  const options = stated?.defaultCaseOptions() ?? { checkerFlags: [], args: [] };
  return {
    ...location,
    checkers,
    interactor,
    limits: stated?.limits ?? { base: {}, byLanguage: {} },
    comparison: stated?.comparison ?? "lines",
    looseMatchAdvice: stated?.looseMatchAdvice,
    files: stated?.files ?? {},
    showsFiles: true,
    formatFiles: formatFilesOf(source),
    async storedCases() {
      const notes: Note[] = [];
      const cases = readCases(context, claim, needsAnswers, notes);
      notes.push(...claim.shares.flatMap(({ inventory }) => inventory.notes));
      context.notes.push(...notes);
      if (cases.length === 0) throw new NoCasesError(context, source, notes);
      const inputs = new Set(cases.map(({ inputFile }) => inputFile));
      context.notes.push(...notesOfRivals(context, claim, inputs));
      return cases.map((files): Case => ({ ...options, ...files }));
    },
    casesIn: (data) => casesUnder(context, { optionsOf: () => options, needsAnswers }, data),
    sampleInputs: () => inputsOf(context, claim),
    defaultCaseOptions: () => options,
    saveCase: (input, answer) => saveForSource(claim, input, answer),
    findProgram: (role) => (role === "solution" ? source : findHelper(context, source, role)),
    build: (program, buildOptions) =>
      buildWithTestlib(context, program, { ...buildOptions, includes: testlibFolders(folder, program) }),
    submissions: () => [],
  };
}

/** A source's own cases count in a problem folder too. That folder decides about the cases that have no source's name. */
export function withOwnCases(context: Context, problem: Problem, source: string): Problem {
  const isInSubfolder = isInside(problem.folder, source) && dirname(source) !== problem.folder;
  const storedCases = async (): Promise<Case[]> => {
    const whole = claimOf(context, source);
    const claim = isInSubfolder && whole.isSure ? whole : withoutUnnamed(whole);
    const own = readCases(context, claim, !problem.interactor, context.notes);
    const stored = await problem.storedCases();
    const inputs = new Set(stored.map(({ inputFile }) => inputFile));
    if (isInside(problem.folder, source)) context.notes.push(...notesOfRivals(context, claim, inputs));
    const names = new Set(stored.map(({ name }) => name));
    const asCase = (files: CaseFiles): Case => {
      const name = names.has(files.name) ? `${stemOf(source)}/${files.name}` : files.name;
      return { ...problem.defaultCaseOptions(), ...files, name };
    };
    return [...stored, ...own.filter(({ inputFile }) => !inputs.has(inputFile)).map(asCase)];
  };
  return { ...problem, storedCases };
}

export class NoCasesError extends UsageError {
  constructor(context: Context, source: string, notes: Note[]) {
    const name = context.shortPath(source);
    const stem = stemOf(source);
    const usual = `looked for ${stem}.in, ${stem}_1.in, in.txt and test/*.in with their answers, and for cph's tests`;
    const reasons = [...labelsByReason(notes, context.shortPath)];
    const cause = reasons.map(([reason, labels]) => `${reason}: ${shortList(labels)}`).join("; ") || usual;
    const advice = [`To name the files: ${kitCommand("judge", [name, "INPUT", "ANSWER"])}`];
    const unanswered = notes.find(({ reason, files }) => reason === NO_ANSWER && files.length > 0);
    if (unanswered) advice.push(adviceOnTiming(name, context.shortPath(unanswered.files[0])));
    super(`no case for ${name}: ${cause}. ${advice.join(". ")}`);
  }
}

/** Notepad adds .txt to a name. A source's own format hides input.format, which may be for another source. */
function formatFilesOf(source: string): string[] {
  const pathsOf = (name: string): string[] => [name, `${name}.txt`].map((file) => join(dirname(source), file));
  const own = pathsOf(`${stemOf(source)}.format`);
  const shared = pathsOf("input.format");
  return own.some((file) => existsSync(file)) ? own : [...own, ...shared];
}

/** In a folder with several problems, a helper can be named after its source, as in a_brute.cpp. */
function findHelper(context: Context, source: string, role: ProgramRole): string | undefined {
  const names = role === "generate" ? ["gen", "generate", "generator"] : [role];
  const find = (stems: string[]): string | undefined => findProgram(context, dirname(source), role, stems);
  const found = find(names.map((name) => `${stemOf(source)}_${name}`)) ?? find(names);
  return found === source ? undefined : found;
}
