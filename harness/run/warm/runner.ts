// Decides whether a run can be warm. A server cannot see every way in which it differs from a new process. So a program's
// first run is in a new process, and the server is trusted only if it then does the same with that input.
import { readFileSync, writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import type { Program } from "../../languages/program.ts";
import type { Context } from "../../system/context.ts";
import { isFile, isWindows } from "../../system/files.ts";
import { remove } from "../../system/writing.ts";
import type { RunRequest, RunResult } from "../request.ts";
import { run } from "../run.ts";
import { ServerPool } from "./pool.ts";

/** What a verdict depends on. */
interface Behaviour {
  /** The exit code, or the signal. */
  ending?: number | string;
  /** The contents of the files that the run has written, by their paths. */
  outputs: Map<string, Buffer>;
}

/** The second run shows whether the first one has left something behind in the server. */
const TRIAL_RUNS = 2;
const TRIAL_EXTRA_MS = 1000;

/** Returns undefined if the program always gets new processes. A `--command` has a language, but no build. */
export function warmRunnerOf(context: Context, program: Program): WarmRunner | undefined {
  const info = program.language?.warmServer;
  if (!info || !program.build || isWindows) return undefined;
  const create = (): WarmRunner => new WarmRunner(context, new ServerPool(context, program, info), info.hasFixedFolder);
  return context.once(`warm runner ${program.build.folder}`, create);
}

export class WarmRunner {
  private isTrusted = false;
  /** Other runs wait for this, while one run is being compared with the server. */
  private trial?: Promise<unknown>;

  constructor(
    private readonly context: Context,
    private readonly pool: ServerPool,
    private readonly hasFixedFolder = false,
  ) {}

  /** Runs the program in a server if it can, and otherwise in a new process. */
  async run(request: RunRequest): Promise<RunResult> {
    while (this.trial) await this.trial;
    if (!this.canServe(request)) return run(this.context, request);
    if (!this.isTrusted) {
      const result = this.runWithTrial(request).finally(() => {
        this.trial = undefined;
      });
      this.trial = result.catch(() => {});
      return result;
    }
    const warm = await this.pool.run(request);
    if (warm) return warm;
    removeOutputs(request);
    return run(this.context, request);
  }

  /** From now on, every run of the program gets a new process. */
  stop(): void {
    this.pool.close();
  }

  private canServe({ command, cwd, stdin, usesFiles }: RunRequest): boolean {
    const fitsOneLine = ![...command, cwd, stdin].some((word) => word.includes("\n"));
    return !this.pool.isClosed && fitsOneLine && !(usesFiles && this.hasFixedFolder);
  }

  private async runWithTrial(request: RunRequest): Promise<RunResult> {
    const result = await run(this.context, request);
    // The output of a run that was stopped is a matter of chance, so the next input is used for the trial.
    if (result.exceeded) return result;
    const inNewProcess = takeBehaviour(request, result);
    // A program may hang in a server, and its own limits may be long.
    const maxMs = 2 * result.wallMs + TRIAL_EXTRA_MS;
    const limits = { ...request.limits, cpuMs: maxMs, wallMs: maxMs };
    this.isTrusted = await this.mayTrustServer(inNewProcess, { ...request, limits });
    if (!this.isTrusted) this.stop();
    for (const [file, contents] of inNewProcess.outputs) writeFileSync(file, contents);
    return result;
  }

  private async mayTrustServer(inNewProcess: Behaviour, request: RunRequest): Promise<boolean> {
    for (let count = 0; count < TRIAL_RUNS; count++) {
      const warm = takeBehaviour(request, await this.pool.run(request));
      if (isDeepStrictEqual(warm, inNewProcess)) continue;
      if (warm.ending !== inNewProcess.ending || isSilent(warm)) return false;
      // Many generators ignore their seed. Their outputs cannot be compared, so the same ending and some output are enough.
      const inOtherProcess = takeBehaviour(request, await run(this.context, request));
      const isRandom = !isDeepStrictEqual(inOtherProcess, inNewProcess);
      return isRandom;
    }
    return true;
  }
}

/** Reads what a run has written, and then removes it. `result` is undefined if the server has refused the run. */
function takeBehaviour(request: RunRequest, result?: RunResult): Behaviour {
  const files = [request.stdout, request.outputFile ?? ""].filter(isFile);
  const outputs = new Map(files.map((file) => [file, readFileSync(file)]));
  removeOutputs(request);
  return { ending: result?.signal ?? result?.exitCode, outputs };
}

function isSilent({ outputs }: Behaviour): boolean {
  return [...outputs.values()].every(({ length }) => length === 0);
}

/** A program appends to its streams, so they must be removed before the same request runs again. */
export function removeOutputs({ stdout, stderr, outputFile }: RunRequest): void {
  for (const file of [stdout, stderr, outputFile]) if (file) remove(file);
}
