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

/** The contents of the files that a run has written, by their paths. */
type Outputs = Map<string, Buffer>;

/** What a verdict depends on. */
interface Behaviour {
  exitCode?: number;
  outputs: Outputs;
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
  private trial?: Promise<unknown>;

  constructor(
    private readonly context: Context,
    private readonly pool: ServerPool,
    private readonly hasFixedFolder = false,
  ) {}

  /** Runs the program in a server if it can, and otherwise in a new process. */
  async run(request: RunRequest): Promise<RunResult> {
    if (!this.canServe(request)) return run(this.context, request);
    if (!this.trial) {
      const result = this.runWithTrial(request);
      this.trial = result.catch(() => {});
      return result;
    }
    await this.trial;
    const warm = await this.pool.run(request);
    if (warm) return warm;
    takeOutputs(request);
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
    if (result.exceeded) {
      this.trial = undefined; // The output of such a run is a matter of chance, so the next input is used for the trial.
      return result;
    }
    const usual = { exitCode: result.exitCode, outputs: takeOutputs(request) };
    // A program may hang in a server, and its own limits may be long.
    const maxMs = 2 * result.wallMs + TRIAL_EXTRA_MS;
    const limits = { ...request.limits, cpuMs: maxMs, wallMs: maxMs };
    if (!(await this.serverBehavesLike(usual, { ...request, limits }))) this.stop();
    for (const [file, contents] of usual.outputs) writeFileSync(file, contents);
    return result;
  }

  private async serverBehavesLike(usual: Behaviour, request: RunRequest): Promise<boolean> {
    for (let count = 0; count < TRIAL_RUNS; count++) {
      const warm = await behaviourOf(request, this.pool.run(request));
      if (isDeepStrictEqual(warm, usual)) continue;
      if (warm.exitCode !== usual.exitCode || isSilent(warm)) return false;
      // Many generators ignore their seed, and then even two new processes print different inputs.
      const again = await behaviourOf(request, run(this.context, request));
      return !isDeepStrictEqual(again, usual);
    }
    return true;
  }
}

async function behaviourOf(request: RunRequest, running: Promise<RunResult | undefined>): Promise<Behaviour> {
  const result = await running;
  return { exitCode: result?.exitCode, outputs: takeOutputs(request) };
}

function isSilent({ outputs }: Behaviour): boolean {
  return [...outputs.values()].every(({ length }) => length === 0);
}

/** Removes what a run has written, so that the same request can run again. */
export function takeOutputs({ stdout, stderr, outputFile }: RunRequest): Outputs {
  const files = [stdout, outputFile ?? ""].filter(isFile);
  const outputs = new Map(files.map((file) => [file, readFileSync(file)]));
  for (const file of [...files, stderr]) remove(file);
  return outputs;
}
