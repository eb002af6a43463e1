import { readFileSync } from "node:fs";
import type { Problem } from "../../problem/problem.ts";
import { hasFailed } from "../../run/exit-status.ts";
import { helperRequest, runHelper } from "../../run/program.ts";
import type { Context } from "../../system/context.ts";
import { isFile } from "../../system/files.ts";
import { writeFileIn } from "../../system/writing.ts";
import { readCrashReport } from "../diagnose/crash-reports.ts";
import { prepareWorkingDirectory } from "../working-directory.ts";
import { errorOfRun, type Helper, HelperError, hasExport } from "./helper.ts";
import { type CallOptions, ModuleProcess } from "./module-process.ts";

export interface Answer {
  output: Buffer;
  /** Whether it came from a process that computes many answers, so that a new process might give another one. */
  isWarm?: boolean;
}

/** Computes answers with a helper that is a plain program, or that exports `expectedOutput`. */
export class BruteForce {
  private readonly module?: ModuleProcess;

  constructor(
    private readonly context: Context,
    private readonly problem: Problem,
    readonly helper: Helper,
  ) {
    if (hasExport(helper, "expectedOutput")) this.module = new ModuleProcess(context, helper);
  }

  async answer(input: Buffer, options: CallOptions): Promise<Answer> {
    const { module } = this;
    if (!module) return this.runProgram(input, options);
    const text = await module.call("expectedOutput", String(input), options);
    return { output: Buffer.from(text), isWarm: options.mayBeWarm };
  }

  /** If the problem uses files, the program may write either the output file or standard output. */
  private runProgram(input: Buffer, { task, seconds, mayBeWarm }: CallOptions): Promise<Answer> {
    const { context, problem, helper } = this;
    return context.cleanup.withTwoFolders(async (folder, workFolder) => {
      const inputFile = writeFileIn(folder, "input", input);
      const directory = prepareWorkingDirectory(problem, helper, { inputFile }, workFolder);
      const request = { ...helperRequest(helper, [], folder, seconds), ...directory, stdin: inputFile };
      // A debug build goes on after an overflow, because a hash function has harmless ones.
      const env = helper.isDebug ? { UBSAN_OPTIONS: "halt_on_error=0" } : undefined;
      const run = await runHelper(context, helper, { ...request, env, mayBeWarm });
      const fault = helper.isDebug && readCrashReport(helper, run.stderr);
      if (fault && (hasFailed(run) || /out of bounds/.test(run.stderr))) {
        const place = fault.line ? `line ${fault.line}: ` : "";
        throw new HelperError(helper, "crash", `${place}${fault.cause}`, task);
      }
      if (hasFailed(run)) throw errorOfRun(context, helper, run, task);
      const { outputFile, stdout } = request;
      const answerFile = outputFile && isFile(outputFile) ? outputFile : stdout;
      return { output: readFileSync(answerFile), isWarm: run.isWarm };
    });
  }
}
