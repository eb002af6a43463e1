// Applies the command line's files and flags to a problem of any kind.
import { devNull } from "node:os";
import { basename, resolve } from "node:path";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { isFile } from "../system/files.ts";
import type { Case, CaseOptions, Checker, Problem, ProblemOverrides } from "./problem.ts";
import { withCppExtension } from "./programs/testlib.ts";

type Checkers = Pick<Problem, "checkers" | "interactor">;

/** A loader needs these before it looks for cases, because an interactive problem needs no answers. */
export function overrideCheckers({ checker, interactor }: ProblemOverrides, findOwn: () => Checkers): Checkers {
  const testlib = (file: string): Checker => ({ protocol: "testlib", source: withCppExtension(resolve(file)) });
  const base = interactor === undefined ? findOwn() : { checkers: [], interactor: testlib(interactor) };
  return checker === undefined ? base : { ...base, checkers: [testlib(checker)] };
}

export function withOverrides(context: Context, problem: Problem, overrides: ProblemOverrides): Problem {
  const { tolerance, format, brute, generate, onlyCase } = overrides;
  const missing = [format, brute, generate, onlyCase?.input, onlyCase?.answer].find((file) => file && !isFile(file));
  if (missing) throw new UsageError(`no such file: ${missing}`);
  if (tolerance !== undefined && (problem.checkers.length > 0 || problem.interactor))
    context.warn("--tolerance is not used, since a program checks the output");
  else if (Number(tolerance) >= 1)
    context.warn(`--tolerance ${tolerance} accepts almost any number; a usual one is 1e-6`);

  const tolerant = <Options extends CaseOptions>(options: Options): Options =>
    tolerance === undefined
      ? options
      : { ...options, rules: { ...options.rules, absolute: tolerance, relative: tolerance } };
  const programs: Record<string, string | undefined> = { brute, generate };
  return {
    ...problem,
    formatFiles: format ? [resolve(format)] : problem.formatFiles,
    findProgram: (role) => (programs[role] ? resolve(programs[role]) : problem.findProgram(role)),
    storedCases: async () => (onlyCase ? [givenCase(problem, onlyCase)] : await problem.storedCases()).map(tolerant),
    casesIn: (folder) => problem.casesIn(folder).map(tolerant),
    defaultCaseOptions: () => tolerant(problem.defaultCaseOptions()),
  };
}

function givenCase(problem: Problem, { input, answer }: { input: string; answer?: string }): Case {
  if (answer === undefined && !problem.interactor)
    throw new UsageError(`name the answer's file after ${input}. To only run the program on it, use "solve"`);
  const answerFile = answer === undefined ? devNull : resolve(answer);
  return { ...problem.defaultCaseOptions(), name: basename(input), inputFile: resolve(input), answerFile };
}
