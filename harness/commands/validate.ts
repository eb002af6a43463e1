import { MAX_VALIDATED_BYTES } from "../format/read.ts";
import { generatedInputs } from "../judge/helpers/generated-cases.ts";
import { InputValidator } from "../judge/helpers/input-validator.ts";
import type { CaseFiles, Problem } from "../problem/problem.ts";
import { warnOfMisnamedHelper } from "../problem/programs/roles.ts";
import { reportUnusedFiles } from "../problem/settings/unused.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { escapeText } from "../system/terminal.ts";
import { readInputFile } from "../system/text.ts";
import type { CommandResult } from "./command.ts";
import { openProblem } from "./open.ts";

export async function run(base: Context, [name, ...files]: string[]): Promise<CommandResult> {
  const { context, problem } = await openProblem(base, name);
  const validator = await InputValidator.load(context, problem);
  warnOfMisnamedHelper(context, problem, "validate");
  if (!validator.helper) validator.requireFormat("to validate inputs");
  await validator.warnOfRejectedSample();
  const inputs =
    files.length > 0 ? files.map((file) => ({ name: file, inputFile: file })) : await allInputs(context, problem);
  if (files.length === 0) reportUnusedFiles(context, problem, inputs);
  if (inputs.length === 0) throw new UsageError(`${problem.id} has no cases: name the files to validate`);

  const errors: string[] = [];
  for (const { name, inputFile } of inputs) {
    const error = await validator.validate(readInputFile(inputFile, MAX_VALIDATED_BYTES));
    if (error) errors.push(escapeText(`${name}: ${error}`));
  }
  if (errors.length > 0) return { output: errors.join("\n"), exitCode: 1 };
  const summary = inputs.length === 1 ? "The input is legal" : `All ${inputs.length} inputs are legal`;
  return { output: context.terminal.paint("green", summary) };
}

/** A sample that has no answer yet is no case, but it can be validated. */
async function allInputs(context: Context, problem: Problem): Promise<CaseFiles[]> {
  const stored = await problem.storedCases();
  const unanswered = problem.sampleInputs().filter((file) => !stored.some(({ inputFile }) => inputFile === file));
  const samples = unanswered.map((inputFile) => ({ name: context.shortPath(inputFile), inputFile }));
  return [...stored, ...samples, ...(await generatedInputs(context, problem))];
}
