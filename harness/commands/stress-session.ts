// The steps that `stress` and `shrink` share: preparing the programs, and reporting a failure.

import type { Dictionary } from "../format/generate/options.ts";
import { InputValidator } from "../judge/helpers/input-validator.ts";
import { type PreparedSolution, prepareSolution } from "../judge/solution.ts";
import { withDerivedTimeLimit } from "../judge/time-limit.ts";
import { loadProblem } from "../problem/load.ts";
import { NoCasesError } from "../problem/loaders/plain.ts";
import type { Case, Problem, ProblemOverrides, Submission } from "../problem/problem.ts";
import { throwMissingProgram } from "../problem/programs/roles.ts";
import { userSubmission } from "../problem/programs/submissions.ts";
import { DEBUG_NOTE } from "../report/judge.ts";
import { Progress } from "../report/progress.ts";
import { type StressResult, stressJson, stressText } from "../report/stress.ts";
import { fitToScreen } from "../report/width.ts";
import { meterOf } from "../run/run.ts";
import { checkBruteForce } from "../stress/check-brute.ts";
import { examplesFromFiles, examplesFromGenerator } from "../stress/examples.ts";
import { keepInput, rememberFailure } from "../stress/failure-files.ts";
import { dictionaryOf } from "../stress/inputs/dictionary.ts";
import { generatorSource } from "../stress/inputs/generator.ts";
import type { InputSource, Shrinker } from "../stress/inputs/source.ts";
import { KnownFormat } from "../stress/known-format.ts";
import { ReferenceSolution } from "../stress/reference.ts";
import { type ShrinkResult, shrinkAndDiagnose } from "../stress/shrink.ts";
import { type Failure, Tester } from "../stress/tester.ts";
import type { Context } from "../system/context.ts";
import { ignoreHelperFailure, isHelperFailure } from "../system/errors.ts";
import { isFile } from "../system/files.ts";
import { escapeText } from "../system/terminal.ts";
import { decodeText, describeOddEncoding } from "../system/text.ts";
import type { CommandResult } from "./command.ts";
import { type ProblemFlags, reportUnusedFiles, type Target } from "./open.ts";

export interface SessionFlags extends ProblemFlags {
  command?: string;
  save?: boolean;
  seed?: number;
}

export interface StressSession {
  context: Context;
  flags: SessionFlags;
  solution: PreparedSolution;
  validator: InputValidator;
  reference: ReferenceSolution;
  tester: Tester;
  formats: KnownFormat;
  /** The problem's stored cases. There may be none. */
  cases: Case[];
  dictionary: Dictionary;
  /** The inputs of some small cases, and of the samples that have no answer. */
  storedExamples(): string[];
  /** The inputs of the problem's generator, if it has one. */
  generator(): Promise<InputSource | undefined>;
}

/** A smaller constant may be a modulus, or an infinity that fits in 32 bits. */
const HUGE_CONSTANT = 10n ** 12n;

/** `files` are the sources that the user named on the command line. */
export async function startSession(
  { context, location }: Target,
  files: Pick<ProblemOverrides, "solution" | "brute" | "generate">,
  flags: SessionFlags,
): Promise<StressSession> {
  const problem = await withDerivedTimeLimit(context, await loadProblem(context, location, { ...flags, ...files }));
  const ownSolution = (): string =>
    problem.findProgram("solution") ?? throwMissingProgram(context, problem.folder, "solution");
  const submission = userSubmission(files.solution, flags.command) ?? (userSubmission(ownSolution()) as Submission);
  const validator = await InputValidator.load(context, problem);
  await validator.warnOfRejectedSample();
  const [solution, { caveat }, stored] = await Promise.all([
    prepareSolution(context, problem, submission, { debug: flags.debug }),
    meterOf(context),
    storedCasesOrNone(context, problem),
  ]);
  reportUnusedFiles(context, problem, stored);
  const cases = stored.filter((testCase) => isReadable(context, testCase));
  if (caveat) context.warn(caveat);
  if (solution.program.isDebug) context.warn(DEBUG_NOTE);

  const reference = new ReferenceSolution(context, solution);
  const generator = (): Promise<InputSource | undefined> =>
    context.once("generator", () => generatorSource(context, problem, validator, flags.seed ?? 1));
  const storedExamples = (): string[] =>
    context.once("examples", () =>
      examplesFromFiles([...stored.map(({ inputFile }) => inputFile), ...problem.sampleInputs()]),
    );
  const examples = async (): Promise<string[]> => {
    const source = await generator();
    return source ? context.once("generated examples", () => examplesFromGenerator(source)) : storedExamples();
  };
  const dictionary = dictionaryOf([submission.source, problem.findProgram("brute")]);
  const formats = new KnownFormat(
    context,
    validator,
    examples,
    dictionary.numbers.some((one) => one >= HUGE_CONSTANT),
  );
  const tester = new Tester(context, solution, reference);
  const session = {
    context,
    flags,
    solution,
    validator,
    reference,
    tester,
    formats,
    cases,
    dictionary,
    storedExamples,
    generator,
  };
  if (problem.showsFiles && !flags.json) context.terminal.print(describeFiles(session));
  await checkBruteForce(context, solution, reference, cases);
  return session;
}

/** These commands make their own inputs, so they can go on when the stored cases are missing or broken. */
function storedCasesOrNone(context: Context, problem: Problem): Promise<Case[]> {
  return problem.storedCases().catch((error) => {
    if (!isHelperFailure(error)) throw error;
    if (!(error instanceof NoCasesError)) context.warn(`the stored cases are not used: ${error.message}`);
    return [];
  });
}

/** Both programs would fail on such an input, through no fault of theirs. The guess can still use it. */
function isReadable(context: Context, { inputFile }: Case): boolean {
  const fault = describeOddEncoding(inputFile);
  if (fault) context.warn(`${context.shortPath(inputFile)} is not tried, since it ${fault}`);
  return !fault;
}

function describeFiles({ context, solution: { problem, submission }, validator, reference }: StressSession): string {
  const files = {
    solution: submission.source,
    "brute force": reference.exists ? problem.findProgram("brute") : undefined,
    generator: problem.findProgram("generate"),
    format: validator.format?.file,
    validator: validator.helper?.source,
    checker: problem.checkers[0]?.source,
    interactor: problem.interactor?.source,
  };
  const named = Object.entries(files).flatMap(([role, file]) => (file ? `${role} ${context.shortPath(file)}` : []));
  return fitToScreen([context.terminal.paint("dim", escapeText(named.join(", ")))]);
}

export function needsBruteForce({ solution, reference }: StressSession, { result }: Failure): boolean {
  return ["WA", "PE"].includes(result.verdict) && solution.validator.checkers.length === 0 && !reference.exists;
}

export async function shrinkWithProgress(
  session: StressSession,
  tester: Tester,
  first: Failure,
  ownShrinker?: Shrinker,
): Promise<ShrinkResult> {
  const { context, validator, formats } = session;
  const findShrinker = async (): Promise<Shrinker | string> =>
    needsBruteForce(session, first)
      ? "that needs a brute force"
      : formats
          .shrinkerFor(first.input, ownShrinker)
          .catch((error) => ignoreHelperFailure(error) ?? error.message.split("\n")[0]);
  const progress = new Progress(context.terminal);
  const onSmaller = (failure: Failure): void =>
    progress.show(`found ${first.result.verdict}; shrinking, now at ${failure.input.length} bytes`, failure === first);
  return shrinkAndDiagnose(context, { tester, validator, formats, findShrinker, onSmaller }, first);
}

export function finishSession(
  session: StressSession,
  result: Omit<StressResult, "solution" | "hasCheckedAnswers">,
): CommandResult {
  const { context, flags, solution, reference, formats } = session;
  const { failure, first, closer, caveat } = result;
  if (failure) rememberFailure(context, solution, failure.input);
  const { guess } = formats;
  const [formatFile] = solution.problem.formatFiles;
  const keepsFirst = guess && first && failure && !first.input.equals(failure.input);
  const report = flags.json ? stressJson : stressText;
  const output = report(context, {
    ...result,
    solution,
    hasCheckedAnswers: reference.exists || solution.validator.checkers.length > 0,
    guess,
    beyondSamples: failure && guess?.differencesOf(decodeText(failure.input)),
    missingFormatFile: session.validator.format ? undefined : context.shortPath(formatFile),
    // The command would overwrite a file that holds only comments.
    guessCommand: isFile(formatFile) || session.storedExamples().length === 0 ? undefined : result.guessCommand,
    closerInputFile: closer && keepInput(context, closer.input),
    inputFile: failure && keepInput(context, failure.input),
    originalInputFile: keepsFirst ? keepInput(context, first.input) : undefined,
    saved: failure && flags.save ? save(session, failure) : undefined,
  });
  return { output, messages: flags.json && caveat ? [caveat] : [], exitCode: failure ? 1 : 0 };
}

/** If a checker ran without a reference solution, it had the output as the answer, and so it will again. */
function save({ context, solution, reference }: StressSession, { input, answer, result }: Failure): string | undefined {
  const usedOutput = !reference.exists && solution.validator.checkers.length > 0 && result.verdict === "WA";
  const saved = answer ?? (usedOutput ? Buffer.from(result.output ?? "") : undefined);
  if (saved) return context.shortPath(solution.problem.saveCase(input, saved));
  context.warn("the input is not saved as a case, since there is no answer for it");
  return undefined;
}
