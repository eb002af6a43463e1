// The harness's side of meter.c. A start of a process from Node costs three times a fork there, so meters are kept.
import { type ChildProcess, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { constants } from "node:os";
import { join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { build } from "../languages/build.ts";
import { EXECUTABLE } from "../languages/language.ts";
import { BUILT_IN } from "../languages/table.ts";
import { MachineError, UsageError } from "../system/errors.ts";
import { isWindows } from "../system/files.ts";
import { kitRoot } from "../system/places.ts";
import { type Launch, type Meter, programEnvironment, type Reading, type Started } from "./launch.ts";

let chosen: Promise<Meter> | undefined;

/** The exact meter if a C compiler can build it here, or else the best that Node and a shell can do. */
export function bestMeter(): Promise<Meter> {
  chosen ??= build(join(kitRoot, "harness/run", isWindows ? "meter-windows.c" : "meter.c"), { table: BUILT_IN }).then(
    ({ artifact }) => exactMeter(join(artifact.folder, EXECUTABLE)),
    async (error) => {
      if (!(error instanceof UsageError) || error instanceof MachineError) throw error;
      return (await import("./fallback.ts")).fallbackMeter;
    },
  );
  return chosen;
}

/** Each run at the same time has a meter process of its own. */
function exactMeter(executable: string): Meter {
  const idle: MeterProcess[] = [];
  return {
    start(launch) {
      const meter = idle.pop() ?? new MeterProcess(executable);
      return meter.start(launch, () => idle.push(meter));
    },
  };
}

class MeterProcess {
  private readonly child: ChildProcess;
  private awaited?: { resolve(line: string): void; reject(error: Error): void };
  private failure?: Error;

  constructor(executable: string) {
    // In a group of its own, so that it lives through Ctrl-C to end the program.
    this.child = spawn(executable, {
      env: programEnvironment(),
      stdio: ["pipe", "pipe", "ignore"],
      detached: !isWindows,
    });
    const fail = (error: Error): void => {
      this.failure ??= error;
      this.awaited?.reject(this.failure);
    };
    this.child.on("error", fail);
    this.child.on("exit", (code, signal) =>
      fail(new MachineError(`the meter was ended by ${signal ?? `exit code ${code}`}`)),
    );
    this.child.stdin?.on("error", () => {}); // Its exit says more.
    this.child.stdout?.setEncoding("latin1").on("data", (line) => this.awaited?.resolve(line)); // It comes in one write.
    for (const stream of [this.child.stdin, this.child.stdout]) (stream as Socket | null)?.unref();
  }

  start({ command, cwd, streams, budget, setting = "" }: Launch, onIdle: () => void): Started {
    const words = isWindows ? [command.map(quoteForWindows).join(" ")] : command;
    const fields = [budget.stackKiB, 1000 * budget.cpuMs, budget.memoryKiB, setting, cwd, ...streams, ...words];
    const text = `${fields.join("\0")}\0`;
    let isRunning = true;
    const answer = new Promise<string>((resolve, reject) => {
      if (this.failure) reject(this.failure);
      this.awaited = { resolve, reject };
    });
    this.child.ref();
    this.child.stdin?.write(`R${String(Buffer.byteLength(text)).padStart(8, "0")}${text}`);
    return {
      parent: this.child.pid,
      stop: () => {
        if (isRunning) this.child.stdin?.write("S");
        isRunning = false;
      },
      ended: answer.then((line) => {
        isRunning = false;
        this.child.unref();
        onIdle();
        return readingOf(line.trim(), command[0]);
      }),
    };
  }
}

function readingOf(line: string, program: string): Reading {
  if (line.startsWith("errno")) {
    const reason = (!isWindows && getSystemErrorMap().get(-Number(line.split(" ")[1]))?.[1]) || line;
    throw new MachineError(`${program} could not be started: ${reason}`);
  }
  const [exitCode, number, cpuUs, wallUs, memoryKiB, stopped] = line.split(" ").map(Number);
  const signal = (): string =>
    Object.entries(constants.signals).find(([, value]) => value === number)?.[0] ?? `signal ${number}`;
  const end = number === 0 ? { exitCode } : { signal: signal() };
  return { ...end, cpuMs: cpuUs / 1000, wallMs: wallUs / 1000, memoryKiB, wasStopped: stopped === 1 };
}

/** As the C runtime reads a command line back. The signs that cmd acts on are quoted too. */
function quoteForWindows(word: string): string {
  return /^[^\s"&|<>^()]+$/.test(word)
    ? word
    : `"${word.replace(/(\\*)("|$)/g, (_, slashes, quote) => slashes + slashes + (quote && '\\"'))}"`;
}
