// Prepares all that `stress` and `shrink` work with.

import type { Dictionary } from "../format/generate/options.ts";
import { InputValidator } from "../judge/helpers/input-validator.ts";
import { type Entry, prepareSolution, type Solution } from "../judge/solution.ts";
import { NoCasesError } from "../problem/loaders/plain.ts";
import type { Case, Problem } from "../problem/problem.ts";
import { warnOfMisnamedHelper } from "../problem/programs/roles.ts";
import { reportUnusedFiles } from "../problem/settings/unused.ts";
import { warnOfMeter } from "../run/run.ts";
import type { Context } from "../system/context.ts";
import { isHelperFailure } from "../system/errors.ts";
import { describeOddEncoding } from "../system/text.ts";
import { examplesFromFiles, examplesFromGenerator } from "./examples.ts";
import { dictionaryOf } from "./inputs/dictionary.ts";
import { generatorSource } from "./inputs/generator.ts";
import { ItemLimits } from "./inputs/item-limits.ts";
import type { InputSource } from "./inputs/source.ts";
import { KnownFormat } from "./known-format.ts";
import { ReferenceSolution } from "./reference.ts";
import { Tester } from "./tester.ts";

export interface Session {
  context: Context;
  solution: Solution;
  validator: InputValidator;
  reference: ReferenceSolution;
  tester: Tester;
  formats: KnownFormat;
  /** The problem's stored cases. There may be none. */
  cases: Case[];
  dictionary: Dictionary;
  itemLimits: ItemLimits;
  /** The inputs of some small cases, and of the samples that have no answer. */
  storedExamples(): string[];
  /** The inputs of the problem's generator, if it has one. */
  generator(): Promise<InputSource | undefined>;
}

/** With a constant this large in a program, the guess also tries huge numbers. A smaller one may be just a modulus. */
const HUGE_CONSTANT = 10n ** 12n;

export async function openSession(context: Context, entry: Entry, { debug = false, seed = 1 }): Promise<Session> {
  const { problem, submission } = entry;
  const validator = await InputValidator.load(context, problem);
  for (const role of ["generate", "validate"] as const) warnOfMisnamedHelper(context, problem, role);
  await validator.warnOfRejectedSample();
  const [solution, stored] = await Promise.all([
    prepareSolution(context, entry, debug),
    storedCasesOrNone(context, problem),
    warnOfMeter(context),
  ]);
  reportUnusedFiles(context, problem, stored);
  const cases = stored.filter((testCase) => hasUsualEncoding(context, testCase));

  const generator = (): Promise<InputSource | undefined> =>
    context.once("generator", () => generatorSource(context, problem, validator, seed));
  const storedExamples = (): string[] =>
    context.once("examples", () =>
      examplesFromFiles([...stored.map(({ inputFile }) => inputFile), ...problem.sampleInputs()]),
    );
  const examples = async (): Promise<string[]> => {
    const source = await generator();
    return source ? context.once("generated examples", () => examplesFromGenerator(source)) : storedExamples();
  };
  const dictionary = dictionaryOf([submission.source, problem.findProgram("brute")]);
  const hasHugeConstants = dictionary.numbers.some((one) => one >= HUGE_CONSTANT);
  const formats = new KnownFormat(context, validator, examples, hasHugeConstants);
  const reference = new ReferenceSolution(context, solution);
  const tester = new Tester(context, solution, reference);
  const itemLimits = new ItemLimits();
  return {
    context,
    solution,
    validator,
    reference,
    tester,
    formats,
    cases,
    dictionary,
    itemLimits,
    storedExamples,
    generator,
  };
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
function hasUsualEncoding(context: Context, { inputFile }: Case): boolean {
  const fault = describeOddEncoding(inputFile);
  if (fault) context.warn(`${context.shortPath(inputFile)} is not tried, since it ${fault}`);
  return !fault;
}

/** Without a reference solution or a checker, only crashes and limits can be found. */
export function checksAnswers({ solution, reference }: Session): boolean {
  return reference.exists || solution.problem.checkers.length > 0;
}
