// The kit's own kind of folder: one whose problem.yaml has `compare`, or one that has no settings at all.
import { join } from "node:path";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { isFile, statsOf } from "../../system/files.ts";
import type { Case, Problem } from "../problem.ts";
import type { Settings } from "../settings/problem-yaml.ts";
import type { Conventions } from "./folder.ts";

export function ownConventions(context: Context, settings: Settings = { compare: "lines" }): Conventions {
  return { settings, adapt: (problem) => ({ storedCases: () => withoutEmptySample(context, problem) }) };
}

/** `new` writes an empty sample for the user to fill in. Any program that prints nothing would pass it. */
async function withoutEmptySample(context: Context, problem: Problem): Promise<Case[]> {
  const { folder, checkers, interactor } = problem;
  const cases = await problem.storedCases();
  const sample = cases.find(({ name }) => name === "sample/1");
  if (!sample?.answerFile || statsOf(sample.answerFile)?.size !== 0) return cases;
  const isInputEmpty = statsOf(sample.inputFile)?.size === 0;
  // An empty answer to a real input can be right. It is doubtful only in a folder that looks as if `new` made it.
  const isDoubtful = isFile(join(folder, "input.format")) && checkers.length === 0 && !interactor;
  if (!isInputEmpty && !isDoubtful) return cases;

  const input = context.shortPath(sample.inputFile);
  const answer = context.shortPath(sample.answerFile);
  const message = isInputEmpty
    ? `${input} and ${answer} are still empty: paste the statement's sample into them`
    : `${answer} is still empty: paste the answer into it, or a blank line if the program must print nothing`;
  if (cases.length === 1) throw new UsageError(message);
  context.warn(`not judged: ${message}`);
  return cases.filter((other) => other !== sample);
}
