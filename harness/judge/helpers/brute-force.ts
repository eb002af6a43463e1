import { readFileSync } from "node:fs";
import type { Problem } from "../../problem/problem.ts";
import { hasSucceeded } from "../../run/exit-status.ts";
import { canFork } from "../../run/fork-server.ts";
import { helperRequest, runProgram } from "../../run/program.ts";
import type { Context } from "../../system/context.ts";
import { isFile } from "../../system/files.ts";
import { readCrashReport } from "../diagnose/crash-reports.ts";
import { prepareWorkingDirectory } from "../working-directory.ts";
import { errorOfRun, type Helper, HelperError, hasExport, withInputFile } from "./helper.ts";
import { type CallOptions, ModuleProcess } from "./module-process.ts";

interface AnswerOptions extends CallOptions {
  /** Whether the answer must come from a new process. */
  isFresh?: boolean;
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

  /** Whether one process or its forks compute many answers, so that a new process might give another one. */
  get sharesProcess(): boolean {
    return this.module !== undefined || canFork(this.helper);
  }

  async answer(input: Buffer, options: AnswerOptions): Promise<Buffer> {
    if (!this.module) return this.runProgram(input, options);
    const ask = (module: ModuleProcess): Promise<string> => module.call("expectedOutput", String(input), options);
    return Buffer.from(await (options.isFresh ? this.module.fresh(ask) : ask(this.module)));
  }

  /** If the problem uses files, the program may write either the output file or standard output. */
  private runProgram(input: Buffer, { task, seconds, isFresh }: AnswerOptions): Promise<Buffer> {
    const { context, problem, helper } = this;
    const runIn = async (inputFile: string, folder: string, workFolder: string): Promise<Buffer> => {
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
    };
    return withInputFile(context, input, (inputFile, folder) =>
      context.cleanup.withTempFolder((workFolder) => runIn(inputFile, folder, workFolder)),
    );
  }
}
