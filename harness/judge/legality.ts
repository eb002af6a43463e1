import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Format } from "../format/format.ts";
import { parseFormat } from "../format/parse.ts";
import { validateInput } from "../format/read.ts";
import type { Problem } from "../problem/problem.ts";
import { findProgram } from "../problem/programs.ts";
import { requireSuccess, runHelper } from "../run/program.ts";
import { withScratch } from "../system/cleanup.ts";
import { UsageError } from "../system/errors.ts";
import { filesUnder, isFile } from "../system/files.ts";
import { notice } from "../system/notices.ts";
import { shortPath } from "../system/places.ts";
import { decodeText, readText } from "../system/text.ts";
import { blame, buildHelper, exportsName, type Helper, loadExports } from "./helpers.ts";

/** What says whether an input is legal: the problem's input.format, and its `validate.*`. It may have neither. */
export interface Legality {
  format?: Format;
  validator?: Validator;
}

/** Says why an input is illegal, if it is. */
type Validator = (input: Buffer) => Promise<string | undefined>;

export async function legalityOf(problem: Problem): Promise<Legality> {
  // Notepad adds its own ending.
  const file = ["input.format", "input.format.txt"].map((name) => join(problem.folder, name)).filter(isFile);
  const [format, ...others] = file.flatMap((one) => parseFormat(readText(one), shortPath(one)) ?? []);
  if (others.length > 0) notice(`${others[0].file} is not used, since there is ${format.file}`);
  return {
    format,
    validator: findProgram(problem.folder, "validate")
      ? validatorOf(await buildHelper(problem, "validate"))
      : undefined,
  };
}

export function noFormat({ folder }: Problem, purpose: string): UsageError {
  return new UsageError(
    `${purpose}, write the statement's Input section in ${shortPath(join(folder, "input.format"))}, in lines such as "n:1..1e5" and "a[n]:1..1e9"`,
  );
}

export async function whyIllegal({ format, validator }: Legality, input: Buffer): Promise<string | undefined> {
  return (format && validateInput(format, decodeText(input))) || (validator && (await validator(input)));
}

/** A script that exports `whyIllegal` is called in this process, as a brute force's `expectedOutput` is. */
function validatorOf(validator: Helper): Validator {
  const textOf = (input: Buffer): string => decodeText(input).replace(/\r\n?/g, "\n");
  if (!exportsName(validator, "whyIllegal")) return (input) => runValidator(validator, textOf(input));
  const script = loadExports<{ whyIllegal(input: string): string | undefined }>(validator);
  return async (input) => {
    const refusal = blame(validator, () => script.whyIllegal(textOf(input)));
    return refusal ? `${validator.title} refuses it: ${refusal}` : undefined;
  };
}

function runValidator(validator: Helper, text: string): Promise<string | undefined> {
  return withScratch(async (scratch) => {
    const inputFile = join(scratch, "input");
    writeFileSync(inputFile, text);
    const result = await runHelper(validator, [], { inputFile, scratch });
    if (result.broke) requireSuccess(result, validator.title);
    if (result.exitCode === 0) return undefined;
    const lines = `${readText(result.outputFile)}\n${result.errors}`
      .split("\n")
      .filter((line) => /^\w/.test(line) && !line.startsWith("Node.js v"));
    return `${validator.title} refuses it${lines.length > 0 ? `: ${lines.at(-1)?.trim()}` : ""}`;
  });
}

/** A format that refuses the problem's own sample most likely has a mistake. */
export async function noticeRefusedSample({ folder }: Problem, legality: Legality): Promise<void> {
  const samples = [
    ...filesUnder(join(folder, "data/sample")),
    ...filesUnder(join(folder, "test")).filter((file) => /sample[^/\\]*$/.test(file)),
  ];
  for (const file of samples.filter((file) => file.endsWith(".in") && readText(file) !== "")) {
    const refusal = await whyIllegal(legality, readFileSync(file));
    if (!refusal) continue;
    notice(
      `${legality.format?.file ?? "the validator"} may be wrong, since the sample ${shortPath(file)} is illegal by it: ${refusal}`,
    );
    return;
  }
}
