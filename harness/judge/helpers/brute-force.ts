import { readFileSync } from "node:fs";
import type { Problem } from "../../problem/problem.ts";
import { hasSucceeded } from "../../run/exit-status.ts";
import { canFork } from "../../run/fork-server.ts";
import { helperRequest, runProgram } from "../../run/program.ts";
import type { Context } from "../../system/context.ts";
import { isFile } from "../../system/files.ts";
import { writeFileIn } from "../../system/writing.ts";
import { readCrashReport } from "../diagnose/crash-reports.ts";
import { prepareWorkingDirectory } from "../working-directory.ts";
import { errorOfRun, type Helper, HelperError, hasExport } from "./helper.ts";
import { type CallOptions, ModuleProcess } from "./module-process.ts";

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

  /** Whether one process or its forks compute many answers, so that a new process might give another one. */
  get sharesProcess(): boolean {
    return this.module !== undefined || canFork(this.helper);
  }

  async answer(input: Buffer, options: CallOptions): Promise<Buffer> {
    if (!this.module) return this.runProgram(input, options);
    return Buffer.from(await this.module.call("expectedOutput", String(input), options));
  }

  /** If the problem uses files, the program may write either the output file or standard output. */
  private runProgram(input: Buffer, { task, seconds, isFresh }: CallOptions): Promise<Buffer> {
    const { context, problem, helper } = this;
    return context.cleanup.withTwoFolders(async (folder, workFolder) => {
      const inputFile = writeFileIn(folder, "input", input);
      const { cwd, outputFile } = prepareWorkingDirectory(problem, helper, { inputFile }, workFolder);
      const request = { ...helperRequest(helper, [], folder, seconds), stdin: inputFile, cwd, outputFile };
      // A debug build goes on after an overflow, because a hash function has harmless ones.
      const env = helper.isDebug ? { UBSAN_OPTIONS: "halt_on_error=0" } : undefined;
      const run = await runProgram(context, helper, { ...request, env, mayFork: !isFresh });
      const fault = helper.isDebug && readCrashReport(helper, run.stderr);
      if (fault && (!hasSucceeded(run) || /out of bounds/.test(run.stderr)))
        throw new HelperError(helper, "crash", `${fault.line ? `line ${fault.line}: ` : ""}${fault.cause}`, task);
      if (!hasSucceeded(run)) throw errorOfRun(context, helper, run, task);
      return readFileSync(outputFile && isFile(outputFile) ? outputFile : request.stdout);
    });
  }
}
