// The settings that cph, cpbooster and atcoder-tools save with a source.
import { basename, dirname, join } from "node:path";
import * as v from "valibot";
import type { Context } from "../../system/context.ts";
import { isFile } from "../../system/files.ts";
import { readText } from "../../system/text.ts";
import { readCphFile } from "../cases/cph.ts";
import type { Claim } from "../inventory/claim.ts";
import type { SettingFlags } from "../problem.ts";
import type { TokenRules } from "./comparison.ts";
import { FILE_NAME } from "./flags.ts";

export interface EditorSettings extends Pick<SettingFlags, "timeLimit" | "memoryLimit" | "inputFile" | "outputFile"> {
  rules?: TokenRules;
  isInteractive?: boolean;
  /** The file that names a checker. Each editor has its own protocol for checkers, so the kit cannot run them. */
  fileWithChecker?: string;
}

const metadataSchema = v.object({
  code_filename: v.string(),
  timeout_ms: v.nullish(v.number()),
  judge: v.nullish(
    v.object({ judge_type: v.string(), error_type: v.nullish(v.string()), diff: v.nullish(v.number()) }),
  ),
});

export function readEditorSettings(context: Context, claim: Claim): EditorSettings {
  const settings = ofCph(context, claim.source) ?? ofAtcoderTools(context, claim) ?? {};
  const ofCpbooster = readText(claim.source).match(/^\W*time-limit: *(\d+)/)?.[1];
  return { ...settings, timeLimit: seconds(Number(ofCpbooster)) ?? settings.timeLimit };
}

function ofCph(context: Context, source: string): EditorSettings | undefined {
  const cph = readCphFile(context, source);
  if (!cph) return undefined;
  const [inputFile, outputFile] = [cph.input, cph.output].map((stream) => stream?.fileName?.match(FILE_NAME)?.[0]);
  return {
    ...{ timeLimit: seconds(cph.timeLimit), memoryLimit: cph.memoryLimit || undefined, inputFile, outputFile },
    isInteractive: cph.interactive === true,
    fileWithChecker: cph.customCheckerPath ? cph.file : undefined,
  };
}

function ofAtcoderTools(context: Context, { source, hasNamedCases }: Claim): EditorSettings | undefined {
  const file = join(dirname(source), "metadata.json");
  if (!isFile(file)) return undefined;
  const { success, output } = v.safeParse(v.pipe(v.string(), v.parseJson(), metadataSchema), readText(file));
  if (!success) context.notes.add({ reason: "not read, since it is not in the form of atcoder-tools", files: [file] });
  if (!success || (hasNamedCases && output.code_filename !== basename(source))) return undefined;

  const { judge_type: type = "normal", error_type: error, diff } = output.judge ?? {};
  const toleranceUnless = (only: string): number | undefined => (error === only ? undefined : (diff ?? undefined));
  return {
    timeLimit: seconds(output.timeout_ms),
    rules:
      type === "decimal" ? { absolute: toleranceUnless("relative"), relative: toleranceUnless("absolute") } : undefined,
    isInteractive: type === "interactive",
    fileWithChecker: ["normal", "decimal", "interactive"].includes(type) ? undefined : file,
  };
}

function seconds(milliseconds?: number | null): number | undefined {
  return milliseconds && milliseconds > 0 ? milliseconds / 1000 : undefined;
}
