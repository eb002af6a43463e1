import { readFileSync } from "node:fs";
import type { Format } from "../../format/format.ts";
import { parseFormat } from "../../format/parse.ts";
import { validateInput } from "../../format/read.ts";
import type { Problem } from "../../problem/problem.ts";
import { helperRequest, runHelper } from "../../run/program.ts";
import { computeOn } from "../../system/compute.ts";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { isFile } from "../../system/files.ts";
import { decodeText, readText, withLineFeeds } from "../../system/text.ts";
import { writeFileIn } from "../../system/writing.ts";
import { buildHelper, errorOfRun, type Helper, hasExport } from "./helper.ts";
import { ModuleProcess } from "./module-process.ts";

/** Decides whether an input is legal, by the problem's format and its `validate.*`. A problem may have neither. */
export class InputValidator {
  private readonly module?: ModuleProcess;

  constructor(
    private readonly context: Context,
    private readonly problem: Problem,
    readonly format?: Format,
    readonly helper?: Helper,
  ) {
    if (helper && hasExport(helper, "whyIllegal")) this.module = new ModuleProcess(context, helper);
  }

  static async load(context: Context, problem: Problem): Promise<InputValidator> {
    const files = problem.formatFiles.filter(isFile);
    const [format, unused] = files.flatMap((file) => parseFormat(readText(file), context.shortPath(file)) ?? []);
    if (unused) context.warn(`${unused.file} is not used, since there is ${format.file}`);
    const helper = problem.findProgram("validate") ? await buildHelper(context, problem, "validate") : undefined;
    return new InputValidator(context, problem, format, helper);
  }

  /** `purpose` starts the error message, as in "to generate inputs". */
  requireFormat(purpose: string): Format {
    if (this.format) return this.format;
    const file = this.context.shortPath(this.problem.formatFiles[0]);
    const example = 'in lines such as "n:1..1e5" and "a[n]:1..1e9"';
    throw new UsageError(`${purpose}, write the statement's Input section in ${file}, ${example}`);
  }

  /** Returns why the input is illegal. The user sees this reason, so a fresh process confirms a rejection. */
  async validate(input: Buffer): Promise<string | undefined> {
    const { context, format } = this;
    const error = format && (await computeOn(context, input, () => validateInput(format, decodeText(input))));
    if (error) return error;
    // A new process for an exported function takes long, so one is started only after a rejection.
    if (this.module) {
      const warmError = await this.validateWithHelper(input);
      if (!warmError) return undefined;
    }
    return this.validateWithHelper(input, false);
  }

  /** Asks only `validate.*`. That is enough for an input that was made from the format. */
  async validateWithHelper(input: Buffer, mayBeWarm = true): Promise<string | undefined> {
    const { helper, module } = this;
    if (!helper) return undefined;
    const text = withLineFeeds(decodeText(input));
    const reason = module
      ? await module.call("whyIllegal", text, { mayBeWarm })
      : await this.runValidator(helper, text, mayBeWarm);
    if (reason === undefined) return undefined;
    const refusal = `${helper.title} refuses it`;
    return reason === "" ? refusal : `${refusal}: ${reason}`;
  }

  /** A format that rejects the problem's own sample most likely has a mistake. */
  async warnOfRejectedSample(): Promise<void> {
    for (const file of this.problem.sampleInputs()) {
      const error = await this.validate(readFileSync(file));
      if (!error) continue;
      const name = this.format?.file ?? "the validator";
      const sample = this.context.shortPath(file);
      this.context.warn(`${name} may be wrong, since it says that the sample ${sample} is illegal: ${error}`);
      return;
    }
  }

  /** The last line that the program prints is its reason. That line may be empty. */
  private runValidator(helper: Helper, text: string, mayBeWarm: boolean): Promise<string | undefined> {
    return this.context.cleanup.withTempFolder(async (folder) => {
      const stdin = writeFileIn(folder, "input", text);
      const request = { ...helperRequest(helper, [], folder), stdin, mayBeWarm };
      const run = await runHelper(this.context, helper, request);
      if (run.exceeded) throw errorOfRun(this.context, helper, run);
      if (run.exitCode === 0) return undefined;
      const lines = `${readText(request.stdout)}\n${run.stderr}`.split("\n");
      return lines.findLast((line) => /^\w/.test(line) && !line.startsWith("Node.js v"))?.trim() ?? "";
    });
  }
}
