// Runs a solution and an interactor. Each one's output is the other's input, and the kit relays and records it all.
import { dirname } from "node:path";
import { finished } from "node:stream/promises";
import type { Program } from "../languages/program.ts";
import type { Context } from "../system/context.ts";
import { openPipes, type PipePair } from "./pipes.ts";
import { runProgram } from "./program.ts";
import type { LimitName, Running, RunRequest, RunResult } from "./request.ts";
import { SAMPLE_INTERVAL_MS, SleepClock, sampleDescendants } from "./sample.ts";
import { type Speaker, Transcript } from "./transcript.ts";

export interface InteractiveResult {
  solution: RunResult;
  interactor: RunResult;
  endedFirst: Speaker;
  /** How long both sides had been silent when the first one ended. */
  silenceMs: number;
  transcript: Transcript;
}

interface Side extends PipePair {
  speaker: Speaker;
  program: Program;
  request: RunRequest;
  running?: Running;
  bytesSent: number;
  exceeded?: LimitName;
}

export async function openSide(speaker: Speaker, program: Program, request: RunRequest): Promise<Side> {
  const pipes = await openPipes(dirname(request.stderr), speaker);
  return { speaker, program, request, bytesSent: 0, ...pipes };
}

/** Relaying one message may take this long. That time is not charged to the solution. */
const RELAY_MS = 0.5;

/** If the interactor ends first and `rejects` returns true for its result, the solution is stopped. */
export class Interaction {
  private readonly transcript = new Transcript();
  /** The solution is not charged for the time in which the interactor works, so this counts when both sleep. */
  private readonly clock = new SleepClock();
  private firstEnd?: { speaker: Speaker; time: number; silenceMs: number };
  private writes = 0;
  private lastWriteAt = performance.now();
  private isAborted = false;

  constructor(
    private readonly context: Context,
    private readonly rejects: (interactor: RunResult) => boolean,
  ) {}

  async run(sides: [solution: Side, interactor: Side]): Promise<InteractiveResult> {
    const timer = setInterval(() => this.enforceLimits(sides), SAMPLE_INTERVAL_MS);
    const runs = sides.map((side, index) => this.runSide(side, sides[1 - index]));
    await Promise.allSettled(runs);
    clearInterval(timer);
    for (const { stdin, stdout } of sides) {
      stdin.release();
      stdin.stream.destroy();
      stdout.stream.destroy();
    }
    const [solution, interactor] = await Promise.all(runs);
    const { speaker: endedFirst = "solution", silenceMs = 0 } = this.firstEnd ?? {};
    return { solution, interactor, endedFirst, silenceMs, transcript: this.transcript };
  }

  private async runSide(side: Side, other: Side): Promise<RunResult> {
    this.relay(side, other);
    let result: RunResult;
    try {
      result = await runProgram(this.context, side.program, this.requestOf(side));
      const hasInteractorEndedFirst = side.speaker === "interactor" && !this.firstEnd;
      if (!this.isAborted && hasInteractorEndedFirst) this.isAborted = this.rejects(result);
    } catch (error) {
      this.isAborted = true;
      throw error;
    } finally {
      await this.disconnect(side, other);
    }
    const exceeded = result.wasStopped ? side.exceeded : this.exceededOutput(side);
    return { ...result, exceeded: result.exceeded ?? exceeded };
  }

  private relay(from: Side, to: Side): void {
    from.stdout.stream.on("data", (bytes: Buffer) => {
      from.bytesSent += bytes.length;
      this.writes++;
      this.lastWriteAt = performance.now();
      this.transcript.add(from.speaker, bytes);
    });
    from.stdout.stream.pipe(to.stdin.stream, { end: false });
  }

  /** The meter cannot see what goes through a pipe or whom a program waits for, so this class enforces two limits. */
  private requestOf(side: Side): RunRequest {
    return {
      ...side.request,
      stdin: side.stdin.path,
      stdout: side.stdout.path,
      limits: { ...side.request.limits, wallMs: Infinity, outputBytes: Infinity },
      onStart(running) {
        side.running = running;
      },
    };
  }

  /** The other side sees the end of its input only after this call, so we always know which side ended first. */
  private async disconnect(side: Side, other: Side): Promise<void> {
    const time = performance.now();
    this.firstEnd ??= { speaker: side.speaker, time, silenceMs: time - this.lastWriteAt };
    side.running = undefined;
    other.stdout.stream.unpipe(side.stdin.stream).resume();
    side.stdout.release();
    await finished(side.stdout.stream, { writable: false }).catch(() => {});
    other.stdin.stream.end();
  }

  private enforceLimits(sides: Side[]): void {
    const samples = sides.map(({ running }) => sampleDescendants(running?.parentPid));
    this.clock.add(samples);
    for (const side of sides) {
      const isOverWall = side.running && this.chargedWallMs(side, samples[0].cpuMs) > side.request.limits.wallMs;
      side.exceeded ??= this.exceededOutput(side);
      if (isOverWall) side.exceeded ??= "wall";
      if (side.exceeded || this.isAborted) side.running?.stop();
    }
  }

  private exceededOutput({ bytesSent, request }: Side): LimitName | undefined {
    return bytesSent > request.limits.outputBytes ? "output" : undefined;
  }

  /** The interactor's clock starts when the solution has ended, because until then it may be waiting for the solution. */
  private chargedWallMs(side: Side, solutionCpuMs?: number): number {
    const now = performance.now();
    if (side.speaker === "interactor") return now - (this.firstEnd?.time ?? now);
    const { wallMs, queuedMs = 0 } = this.clock.read(solutionCpuMs);
    return wallMs - queuedMs - this.writes * RELAY_MS;
  }
}
