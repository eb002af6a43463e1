// Applies the user's files and flags to a problem of any kind.
import { devNull } from "node:os";
import { basename, resolve } from "node:path";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { isFile } from "../system/files.ts";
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
      const cases = onlyCase ? [givenCase(problem, onlyCase)] : await problem.storedCases();
      return cases.map(overridden);
    },
    casesIn: (folder) => problem.casesIn(folder).map(overridden),
    defaultCaseOptions: () => overridden(problem.defaultCaseOptions()),
  };
}

function givenCase(problem: Problem, { input, answer }: { input: string; answer?: string }): Case {
  if (answer === undefined && !problem.interactor)
    throw new UsageError(`name the answer's file after ${input}. To only run the program on it, use "solve"`);
  const answerFile = answer === undefined ? devNull : resolve(answer);
  return { ...problem.defaultCaseOptions(), name: basename(input), inputFile: resolve(input), answerFile };
}
