// Runs a solution and an interactor. Each one's output is the other's input, and the kit relays and records it all.
import { dirname } from "node:path";
import { finished } from "node:stream/promises";
import type { Program } from "../languages/program.ts";
import type { Context } from "../system/context.ts";
import { openPipes, type PipePair } from "./pipes.ts";
import { runProgram } from "./program.ts";
import type { LimitName, Running, RunRequest, RunResult } from "./request.ts";
import { SAMPLE_INTERVAL_MS, sampleDescendants } from "./sample.ts";
import { type Speaker, Transcript } from "./transcript.ts";

export interface Participant {
  program: Program;
  request: RunRequest;
}

export interface InteractiveResult {
  solution: RunResult;
  interactor: RunResult;
  endedFirst: Speaker;
  transcript: Transcript;
}

interface Side extends Participant, PipePair {
  speaker: Speaker;
  running?: Running;
  bytesSent: number;
  exceeded?: LimitName;
}

/** Relaying one message may take this long. That time is not charged to the solution. */
const RELAY_MS = 0.5;

/** If the interactor ends first and `rejects` returns true for its result, the solution is stopped. */
export async function runInteractive(
  context: Context,
  solution: Participant,
  interactor: Participant,
  rejects: (interactor: RunResult) => boolean,
): Promise<InteractiveResult> {
  const connect = async (speaker: Speaker, participant: Participant): Promise<Side> => {
    const pipes = await openPipes(dirname(participant.request.stderr), speaker);
    return { ...participant, ...pipes, speaker, bytesSent: 0 };
  };
  const sides = await Promise.all([connect("solution", solution), connect("interactor", interactor)]);
  return new Interaction(context, ...sides, rejects).run();
}

class Interaction {
  private readonly transcript = new Transcript();
  private readonly startedAt = performance.now();
  private firstEnd?: { speaker: Speaker; time: number };
  private writes = 0;
  private interactorCpuMs = 0;
  private isAborted = false;

  constructor(
    private readonly context: Context,
    private readonly solution: Side,
    private readonly interactor: Side,
    private readonly rejects: (interactor: RunResult) => boolean,
  ) {}

  async run(): Promise<InteractiveResult> {
    const sides = [this.solution, this.interactor];
    const timer = setInterval(() => this.enforceLimits(), SAMPLE_INTERVAL_MS);
    const outcomes = await Promise.allSettled(sides.map((side, index) => this.runSide(side, sides[1 - index])));
    clearInterval(timer);
    for (const { stdin, stdout } of sides) {
      stdin.release();
      stdin.stream.destroy();
      stdout.stream.destroy();
    }
    const [solution, interactor] = outcomes.map((outcome) => {
      if (outcome.status === "rejected") throw outcome.reason;
      return outcome.value;
    });
    return { solution, interactor, endedFirst: this.firstEnd?.speaker ?? "solution", transcript: this.transcript };
  }

  private async runSide(side: Side, other: Side): Promise<RunResult> {
    this.relay(side, other);
    let result: RunResult;
    try {
      result = await runProgram(this.context, side.program, this.requestOf(side));
      this.isAborted ||= side === this.interactor && !this.firstEnd && this.rejects(result);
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
      limits: { ...side.request.limits, wallMs: Number.POSITIVE_INFINITY, outputBytes: Number.POSITIVE_INFINITY },
      onStart(running) {
        side.running = running;
      },
    };
  }

  /** The other side sees the end of its input only after this call, so we always know which side ended first. */
  private async disconnect(side: Side, other: Side): Promise<void> {
    this.firstEnd ??= { speaker: side.speaker, time: performance.now() };
    side.running = undefined;
    other.stdout.stream.unpipe(side.stdin.stream).resume();
    side.stdout.release();
    await finished(side.stdout.stream, { writable: false }).catch(() => {});
    other.stdin.stream.end();
  }

  private enforceLimits(): void {
    const pid = this.interactor.running?.parentPid;
    if (pid) this.interactorCpuMs = Math.max(this.interactorCpuMs, sampleDescendants(pid).cpuMs ?? 0);
    for (const side of [this.solution, this.interactor]) {
      const isOverWall = side.running && this.chargedWallMs(side) > side.request.limits.wallMs;
      side.exceeded ??= this.exceededOutput(side) ?? (isOverWall ? "wall" : undefined);
      if (side.exceeded || this.isAborted) side.running?.stop();
    }
  }

  private exceededOutput({ bytesSent, request }: Side): LimitName | undefined {
    return bytesSent > request.limits.outputBytes ? "output" : undefined;
  }

  /** The interactor's clock starts when the solution has ended, because until then it may be waiting for the solution. */
  private chargedWallMs(side: Side): number {
    const now = performance.now();
    if (side === this.interactor) return now - (this.firstEnd?.time ?? now);
    return now - this.startedAt - this.writes * RELAY_MS - this.interactorCpuMs;
  }
}
