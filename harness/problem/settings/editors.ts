// The settings that cph, cpbooster and atcoder-tools save with a source.
import { basename, dirname, join } from "node:path";
import * as v from "valibot";
import type { Context } from "../../system/context.ts";
import { UnsupportedError } from "../../system/errors.ts";
import { isFile } from "../../system/files.ts";
import { suggestFlags } from "../../system/kit-command.ts";
import { readText } from "../../system/text.ts";
import { readCphFile } from "../cases/cph.ts";
import { claimOf } from "../inventory/claim.ts";
import type { Overrides, Problem } from "../problem.ts";
import { FILE_NAME } from "./flags.ts";

export interface EditorSettings {
  overrides: Overrides;
  isInteractive?: boolean;
  /** The file that names a checker. Each editor has its own protocol for checkers, so the kit cannot run them. */
  fileWithChecker?: string;
}

const judgeSchema = v.object({
  judge_type: v.string(),
  error_type: v.nullish(v.string()),
  diff: v.nullish(v.number()),
});
const metadataSchema = v.object({
  code_filename: v.string(),
  timeout_ms: v.nullish(v.number()),
  judge: v.nullish(judgeSchema),
});

export function readEditorSettings(context: Context, source: string): EditorSettings {
  const settings = ofCph(context, source) ?? ofAtcoderTools(context, source) ?? { overrides: {} };
  const ofCpbooster = readText(source).match(/^\W*time-limit: *(\d{3,})\s*[\r\n]/)?.[1];
  if (ofCpbooster) settings.overrides.timeLimit = seconds(Number(ofCpbooster));
  return settings;
}

/** The problem needs an interactor or a checker that the kit cannot take from the editor. */
export function checkEditorPrograms(context: Context, editor: EditorSettings, { interactor, checkers }: Problem): void {
  const advice = suggestFlags(context, "--interactor FILE");
  if (editor.isInteractive && !interactor)
    throw new UnsupportedError(`the editor says that the problem is interactive: ${advice}`);
  if (!editor.fileWithChecker || checkers.length > 0) return;
  const reason = "the editor's checker is not used (if it follows testlib's protocol, name it with --checker)";
  context.notes.push({ reason, files: [editor.fileWithChecker], isAboutUse: true });
}

function ofCph(context: Context, source: string): EditorSettings | undefined {
  const cph = readCphFile(context, source);
  if (!cph) return undefined;
  const inputFile = cph.input?.fileName?.match(FILE_NAME)?.[0];
  const outputFile = cph.output?.fileName?.match(FILE_NAME)?.[0];
  return {
    overrides: { timeLimit: seconds(cph.timeLimit), memoryLimit: cph.memoryLimit || undefined, inputFile, outputFile },
    isInteractive: cph.interactive === true,
    fileWithChecker: cph.customCheckerPath ? cph.file : undefined,
  };
}

function ofAtcoderTools(context: Context, source: string): EditorSettings | undefined {
  const file = join(dirname(source), "metadata.json");
  if (!isFile(file)) return undefined;
  const { success, output } = v.safeParse(v.pipe(v.string(), v.parseJson(), metadataSchema), readText(file));
  if (!success) {
    context.notes.push({ reason: "not read, since it is not in the form of atcoder-tools", files: [file] });
    return undefined;
  }
  const namesOtherSource = output.code_filename !== basename(source);
  if (namesOtherSource && claimOf(context, source).hasNamedCases) return undefined;

  const { judge_type: type = "normal", error_type: error, diff } = output.judge ?? {};
  const toleranceUnless = (only: string): number | undefined => (error === only ? undefined : (diff ?? undefined));
  const rules = { absolute: toleranceUnless("relative"), relative: toleranceUnless("absolute") };
  return {
    overrides: { timeLimit: seconds(output.timeout_ms), rules: type === "decimal" ? rules : undefined },
    isInteractive: type === "interactive",
    fileWithChecker: ["normal", "decimal", "interactive"].includes(type) ? undefined : file,
  };
}

function seconds(milliseconds?: number | null): number | undefined {
  return milliseconds && milliseconds > 0 ? milliseconds / 1000 : undefined;
}
