// Applies the user's files and flags to a problem of any kind.
import { devNull } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { isFile, pathsIn } from "../system/files.ts";
import { pairUp } from "./cases/pairing.ts";
import type { Limits } from "./limits.ts";
import type { Case, CaseOptions, Overrides, Problem } from "./problem.ts";

export function withOverrides(context: Context, problem: Problem, overrides: Overrides): Problem {
  const { tolerance, compare, format, brute, generate, onlyCase } = overrides;
  const missing = [format, brute, generate, onlyCase?.input, onlyCase?.answer].find((file) => file && !isFile(file));
  if (missing) throw new UsageError(`no such file: ${missing}`);
  const isCompared = problem.checkers.length === 0 && !problem.interactor;
  for (const flag of ["tolerance", "compare"] as const)
    if (overrides[flag] !== undefined && !isCompared)
      context.warn(`--${flag} is not used, since a program checks the output`);
  if (isCompared && Number(tolerance) >= 1)
    context.warn(`--tolerance ${tolerance} accepts almost any number; a usual one is 1e-6`);

  const limited = (stated: Partial<Limits> = {}): Partial<Limits> => ({
    ...stated,
    seconds: overrides.timeLimit ?? stated.seconds,
    memoryMiB: overrides.memoryLimit ?? stated.memoryMiB,
  });
  const rules = tolerance === undefined ? overrides.rules : { absolute: tolerance, relative: tolerance };
  const byLanguage = Object.entries(problem.limits.byLanguage).map(([key, limits]) => [key, limited(limits)]);
  const overridden = <Options extends CaseOptions>(options: Options): Options => ({
    ...options,
    limits: options.limits && limited(options.limits),
    rules: rules ? { ...options.rules, ...rules } : options.rules,
  });
  const programs: Record<string, string | undefined> = { brute, generate };
  return {
    ...problem,
    limits: { ...problem.limits, base: limited(problem.limits.base), byLanguage: Object.fromEntries(byLanguage) },
    comparison: compare ?? problem.comparison,
    looseMatchAdvice: compare ? undefined : problem.looseMatchAdvice,
    files: { input: overrides.inputFile ?? problem.files.input, output: overrides.outputFile ?? problem.files.output },
    formatFiles: format ? [resolve(format)] : problem.formatFiles,
    findProgram: (role) => (programs[role] ? resolve(programs[role]) : problem.findProgram(role)),
    async storedCases() {
      const cases = onlyCase ? [givenCase(context, problem, onlyCase)] : await problem.storedCases();
      return cases.map(overridden);
    },
    casesIn: (folder) => problem.casesIn(folder).map(overridden),
    defaultCaseOptions: () => overridden(problem.defaultCaseOptions()),
  };
}

/** An interactor needs no answer. Otherwise a case without one is only timed. */
function givenCase(context: Context, problem: Problem, { input, answer }: { input: string; answer?: string }): Case {
  const testCase = { ...problem.defaultCaseOptions(), name: basename(input), inputFile: resolve(input) };
  if (answer !== undefined) return { ...testCase, answerFile: resolve(answer) };
  if (problem.interactor) return { ...testCase, answerFile: devNull };

  const folder = dirname(testCase.inputFile);
  const { pairs } = pairUp(pathsIn(folder).map((path) => basename(path)));
  const [unused] = pairs.find((pair) => pair.input === testCase.name)?.answers ?? [];
  if (unused) {
    const file = context.shortPath(join(folder, unused));
    context.warn(`${file} is not used: if it is the answer, end the command with both files, ${input} ${file}`);
  }
  return testCase;
}
