// The part of loading that is the same for every kind of problem folder.
import { dirname, join } from "node:path";
import type { Context } from "../../system/context.ts";
import { UnsupportedError } from "../../system/errors.ts";
import { filesUnder, isFile, isFolder, isInside, statsOf } from "../../system/files.ts";
import { caseOptionsReader, type MaxScore } from "../cases/groups.ts";
import { saveInFolder } from "../cases/save.ts";
import { type CaseLayout, type CaseSearch, casesOfFolder, casesUnder } from "../cases/search.ts";
import { userFolderOf } from "../find.ts";
import type { Expectation, Problem, ProblemLocation, SettingFlags } from "../problem.ts";
import { findCheckers, overrideCheckers } from "../programs/checkers.ts";
import { findProgram } from "../programs/roles.ts";
import { exampleSubmissions, solutionSubmission } from "../programs/submissions.ts";
import { buildWithTestlib, testlibFolders } from "../programs/testlib.ts";
import { withConstants } from "../settings/constants.ts";
import { type Settings, statedLimits, warnOfUnusedKeys } from "../settings/problem-yaml.ts";
import { warnOfUnusedFiles, warnOfUnusedIn } from "../settings/unused.ts";

/** A loader returns undefined if the folder is not of its kind. `problemYaml` is undefined if there is no such file. */
export type Loader = (context: Context, folder: string, problemYaml?: Settings) => Promise<Conventions | undefined>;

/** The ways in which a kind of problem can differ from the kit's own folders. */
export interface Conventions extends CaseLayout {
  settings: Settings;
  /** The file with the other judge's settings, which therefore needs no warning. */
  settingsFile?: string;
  expectationOfFolder?(name: string): Expectation | undefined;
  maxScore?: MaxScore;
  /** Returns the parts of the problem that it replaces. */
  adapt?(problem: Problem): Partial<Problem>;
}

const UNSUPPORTED_TYPES = ["multi-pass", "submit-answer"];

export function loadFolder(
  context: Context,
  location: ProblemLocation,
  conventions: Conventions,
  flags: SettingFlags,
): Problem {
  const { folder } = location;
  const { settings } = conventions;
  requireSupported(location, settings);
  const limits = statedLimits(context, folder, settings);
  const { checkers, interactor } = overrideCheckers(flags, () => findCheckers(context, folder, settings));
  const judges = interactor ? [interactor, ...checkers] : checkers;
  warnOfUnusedKeys(context, folder, settings);
  warnOfUnusedFiles(context, folder, judges, conventions.settingsFile);

  const optionsOf = caseOptionsReader(context, folder, settings, judges.length === 0, conventions.maxScore);
  const search: CaseSearch = { ...conventions, optionsOf, needsAnswers: !interactor };
  const userFolder = userFolderOf(location);
  const problem: Problem = {
    ...location,
    limits,
    checkers,
    interactor,
    comparison: settings.compare ?? "tokens",
    files: { input: settings.files?.input ?? undefined, output: settings.files?.output ?? undefined },
    // Notepad adds .txt to the name.
    formatFiles: [join(folder, "input.format"), join(folder, "input.format.txt")],
    storedCases: async () => [...new Set([folder, userFolder])].flatMap((root) => casesOfFolder(context, search, root)),
    casesIn(data) {
      if (!isInside(folder, data)) warnOfUnusedIn(context, data, judges);
      return casesUnder(context, search, data);
    },
    sampleInputs: () => sampleInputs(folder),
    defaultCaseOptions: () => ({ ...optionsOf(join(folder, "data/secret/generated input")), maxScore: undefined }),
    saveCase: (input, answer) => saveInFolder(join(userFolder, "data/secret"), input, answer),
    findProgram: (role) => findProgram(context, folder, role),
    async build(source, options) {
      const filled = await withConstants(context, settings, source);
      // A copy in the cache must still find the headers beside its original.
      const beside = filled !== source && isFile(source) ? [dirname(source)] : [];
      const includes = [...testlibFolders(folder, source), ...beside];
      return buildWithTestlib(context, filled, { ...options, includes });
    },
    submissions: () => [
      ...solutionSubmission(context, folder, settings.solution_limits === "base"),
      ...exampleSubmissions(context, folder, conventions.expectationOfFolder),
    ],
  };
  return { ...problem, ...conventions.adapt?.(problem) };
}

function requireSupported({ id, folder }: ProblemLocation, { type, validation }: Settings): void {
  const unsupported = [...(type ?? []), ...(validation ?? [])].find((word) => UNSUPPORTED_TYPES.includes(word));
  if (unsupported) throw new UnsupportedError(`${id} cannot be judged: triekit does not run ${unsupported} problems`);
  if (filesUnder(join(folder, "include")).length > 0 && isFolder(join(folder, "data")))
    throw new UnsupportedError(`${id} cannot be judged: triekit does not add the files of include/ to a solution`);
}

function sampleInputs(folder: string): string[] {
  const inTestFolder = filesUnder(join(folder, "test")).filter((file) => /sample[^/\\]*$/.test(file));
  const files = [...filesUnder(join(folder, "data/sample")), ...inTestFolder];
  return files.filter((file) => file.endsWith(".in") && statsOf(file)?.size);
}
