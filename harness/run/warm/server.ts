// The client of one server for warm runs. The usual meter runs the server, so it ends all that the program started.
//
// A server gets the paths of two pipes, and then the words that name the program. It answers each line with one line.
// - An empty line asks whether it is ready, and the reply is "ready".
// - A run is "FOLDER STDIN STDOUT STDERR ARGUMENT...", with a zero byte between the fields. The reply is "EXIT_CODE SIGNAL
//   PEAK_KIB REUSABLE". REUSABLE is 0 if the run has changed something that the server cannot undo.
// A server that cannot run the program as a new process would run it just exits.
import { mkdirSync, renameSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import type { Context } from "../../system/context.ts";
import { isFile } from "../../system/files.ts";
import { type Connection, connect } from "../connection.ts";
import { exitStatus } from "../exit-status.ts";
import { exceededLimit, type Measurement, type Meter, stopLimits } from "../meter/meter.ts";
import type { RunRequest, RunResult } from "../request.ts";
import { run } from "../run.ts";
import { SAMPLE_INTERVAL_MS, SleepClock, sampleDescendants } from "../sample.ts";

const MAX_START_MS = 30_000;
/** Most runs have ended before their first sample is due. */
const WATCH_INTERVAL_MS = 2 * SAMPLE_INTERVAL_MS;

/** A server is "stopped" at a limit or by Ctrl-C. It is "spoilt" if it has exited, or could not undo a run's changes. */
type ServerState = "ready" | "running" | "stopped" | "spoilt";

export class WarmServer {
  state: ServerState = "ready";
  /** Whether the last run can be believed. It cannot if the server exited by itself, or ran out of memory. */
  private hasResult = false;

  /** Every run writes to `outputFile`. The meter watches its size, also while the kit is suspended. */
  private constructor(
    private readonly context: Context,
    private readonly connection: Connection,
    private readonly outputFile: string,
  ) {}

  /** The server gets the request's limits for memory and output. Returns undefined if it refuses the program. */
  static async start(
    context: Context,
    commandWith: (pipes: string[]) => string[],
    { limits, env }: RunRequest,
  ): Promise<WarmServer | undefined> {
    let outputFile = "";
    const connection = await connect(context, (pipes, folder) => {
      const cwd = join(folder, "cwd");
      mkdirSync(cwd);
      outputFile = join(folder, "run.out");
      return {
        command: commandWith(pipes),
        cwd,
        limits: { ...limits, cpuMs: Infinity, wallMs: Infinity },
        env: { ...env, LD_BIND_NOW: "1" }, // Otherwise each fork of Python would look up the same C functions again.
        stdin: devNull,
        stdout: devNull,
        stderr: join(folder, "server.err"),
        outputFile,
      };
    });
    const reply = await connection.send("", MAX_START_MS);
    return typeof reply === "string" ? new WarmServer(context, connection, outputFile) : undefined;
  }

  /** Returns undefined if only a new process can tell what the program does with this input. */
  async run(request: RunRequest, args: string[]): Promise<RunResult | undefined> {
    // This meter starts no process. It sends the run to the server, so `run` still handles standard error and Ctrl-C.
    const meter: Meter = { start: () => ({ stop: () => this.stopRun(), ended: this.measure(request, args) }) };
    const result = await run(this.context, request, meter);
    // A part of the memory may be the garbage of earlier runs.
    if (this.hasResult && result.exceeded !== "memory") return { ...result, isWarm: true };
    this.state = "spoilt";
    return undefined;
  }

  stop(): void {
    this.connection.stop();
  }

  private stopRun(): void {
    if (this.state !== "running") return;
    this.state = "stopped";
    this.stop();
  }

  private async measure(request: RunRequest, args: string[]): Promise<Measurement> {
    this.state = "running";
    const watch = this.watchLimits(request);
    const fields = [request.cwd, request.stdin, this.outputFile, request.stderr, ...args];
    const reply = await this.connection.send(fields.join("\0")).finally(watch.stop);
    const times = watch.read();
    if (isFile(this.outputFile)) renameSync(this.outputFile, request.stdout);
    if (typeof reply !== "string") {
      // The server has ended, and this is the result of its own process.
      this.hasResult = reply.wasStopped && reply.exceeded !== "memory";
      this.state = this.hasResult ? "stopped" : "spoilt";
      return { ...times, signal: "SIGKILL", wasStopped: true };
    }
    const [exitCode, signal, memoryKiB, reusable] = reply.split(" ").map(Number);
    this.hasResult = true;
    this.state = reusable === 1 ? "ready" : "spoilt";
    return { ...times, ...exitStatus(exitCode, signal), memoryKiB, wasStopped: false };
  }

  /** A server cannot interrupt its program, so the client samples it. The CPU time counts from the first sample. */
  private watchLimits(request: RunRequest): { read(): Omit<Measurement, "wasStopped">; stop(): void } {
    const clock = new SleepClock();
    let cpuMsAtFirstSample: number | undefined;
    let cpuMs = 0;
    const read = (): Omit<Measurement, "wasStopped"> => ({ ...clock.read(cpuMs), cpuMs });
    const timer = setInterval(() => {
      const sample = sampleDescendants(this.connection.parentPid);
      clock.add([sample]);
      cpuMsAtFirstSample ??= sample.cpuMs ?? 0;
      cpuMs = Math.max(cpuMs, (sample.cpuMs ?? 0) - cpuMsAtFirstSample);
      if (exceededLimit({ ...request, limits: stopLimits(request.limits) }, read())) this.stopRun();
    }, WATCH_INTERVAL_MS);
    return { read, stop: () => clearInterval(timer) };
  }
}
