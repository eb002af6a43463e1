import { explainGuess, guessFormat } from "../format/guess/guess.ts";
import { MAX_READ_BYTES } from "../format/read.ts";
import { languageOf } from "../languages/table.ts";
import { isArchive } from "../problem/find.ts";
import { examplesFromFiles } from "../stress/examples.ts";
import type { Context } from "../system/context.ts";
import { UsageError } from "../system/errors.ts";
import { isFile } from "../system/files.ts";
import { readInputFile } from "../system/text.ts";
import type { CommandResult } from "./command.ts";
import { openProblem } from "./open.ts";

/** The arguments are input files, or one problem or source. */
export async function run(context: Context, args: string[]): Promise<CommandResult> {
  const [first] = args;
  const isInputFile = (path: string): boolean => isFile(path) && !isArchive(path) && !languageOf(context, path);
  const isInput = first === "-" || args.length > 1 || isInputFile(first);
  const inputs = isInput
    ? args.map((file) => String(readInputFile(file, MAX_READ_BYTES)))
    : await samplesOf(context, first);
  const found = guessFormat(inputs);
  const messages =
    found && !found.isLoose ? [] : ["no format fits these inputs well, so this is only a starting point"];
  return { output: explainGuess(found, inputs), messages };
}

async function samplesOf(base: Context, name: string): Promise<string[]> {
  const { problem } = await openProblem(base, name);
  const samples = problem.sampleInputs();
  const files = samples.length > 0 ? samples : (await problem.storedCases()).map(({ inputFile }) => inputFile);
  if (files.length === 0) throw new UsageError(`${problem.id} has no samples: name the input files`);
  return examplesFromFiles(files);
}
