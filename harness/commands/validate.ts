import { inputsOf } from "../judge/generated.ts";
import { legalityOf, noFormat, noticeRefusedSample, whyIllegal } from "../judge/legality.ts";
import { paint, print, visible } from "../report/terminal.ts";
import { UsageError } from "../system/errors.ts";
import { readInputFile } from "../system/text.ts";
import { openProblem } from "./open.ts";

export async function validate(name: string, files: string[]): Promise<void> {
  const problem = await openProblem(name);
  const legality = await legalityOf(problem);
  if (!legality.format && !legality.validator) throw noFormat(problem, "to validate inputs");
  await noticeRefusedSample(problem, legality);
  const inputs = files.length > 0 ? files.map((file) => ({ name: file, inputFile: file })) : await inputsOf(problem);
  if (inputs.length === 0) throw new UsageError(`${problem.id} has no cases: name the files to validate`);

  let legal = 0;
  for (const { name, inputFile } of inputs) {
    const refusal = await whyIllegal(legality, readInputFile(inputFile));
    if (refusal) print(visible(`${name}: ${refusal}`));
    else legal++;
  }
  if (legal < inputs.length) process.exitCode = 1;
  else print(paint("green", inputs.length === 1 ? "The input is legal" : `All ${legal} inputs are legal`));
}
