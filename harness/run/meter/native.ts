// The client of meter.c. A fork there costs a third of a spawn from Node, so a meter process is used for many runs.
import { type ChildProcess, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { build } from "../../languages/build.ts";
import { BUILT_IN_LANGUAGES } from "../../languages/table.ts";
import type { Context } from "../../system/context.ts";
import { MachineError } from "../../system/errors.ts";
import { isWindows } from "../../system/files.ts";
import { kitRoot } from "../../system/paths.ts";
import { programEnvironment } from "../environment.ts";
import { exitStatus } from "../exit-status.ts";
import type { RunRequest } from "../request.ts";
import { type Measurement, type Meter, stopLimits } from "./meter.ts";

/** Builds the meter without the user's flags. Programs that run at the same time each get their own meter process. */
export async function buildNativeMeter(context: Context): Promise<Meter> {
  const source = join(kitRoot, "harness/run/meter", isWindows ? "meter-windows.c" : "meter.c");
  const program = await build({ ...context, languages: BUILT_IN_LANGUAGES, onBuild: undefined }, source);
  const idle: MeterProcess[] = [];
  const newProcess = (): MeterProcess => {
    const meter = new MeterProcess(program.command(0)[0]);
    context.cleanup.atEnd(() => meter.close());
    return meter;
  };
  return {
    start(request) {
      const meter = idle.pop() ?? newProcess();
      return meter.start(request, () => idle.push(meter));
    },
  };
}

class MeterProcess {
  private readonly child: ChildProcess;
  private pending?: { resolve(line: string): void; reject(error: Error): void };
  private failure?: Error;

  constructor(executable: string) {
    // The meter has its own process group, so it survives Ctrl-C and can still kill the program.
    this.child = spawn(executable, {
      env: programEnvironment(),
      stdio: ["pipe", "pipe", "ignore"],
      detached: !isWindows,
    });
    const fail = (error: Error): void => {
      this.failure ??= error;
      this.pending?.reject(this.failure);
    };
    this.child.on("error", fail);
    this.child.on("exit", (code, signal) =>
      fail(new MachineError(`the meter was ended by ${signal ?? `exit code ${code}`}`)),
    );
    this.child.stdin?.on("error", () => {}); // The exit event reports the cause.
    // The meter sends each reply in one write, so a reply is never split.
    this.child.stdout?.setEncoding("latin1").on("data", (line) => this.pending?.resolve(line));
    for (const stream of [this.child.stdin, this.child.stdout]) (stream as Socket | null)?.unref();
  }

  start(request: RunRequest, onIdle: () => void): ReturnType<Meter["start"]> {
    let isRunning = true;
    const reply = new Promise<string>((resolve, reject) => {
      if (this.failure) reject(this.failure);
      this.pending = { resolve, reject };
    });
    this.child.ref();
    this.child.stdin?.write(encodeRequest(request));
    return {
      parentPid: this.child.pid,
      stop: () => {
        if (isRunning) this.child.stdin?.write("S");
        isRunning = false;
      },
      ended: reply.then((line) => {
        isRunning = false;
        this.child.unref();
        onIdle();
        return parseReply(line.trim(), request.command[0]);
      }),
    };
  }

  close(): void {
    this.child.stdin?.end();
  }
}

/** meter.c describes the format. */
function encodeRequest(request: RunRequest): string {
  const { command, cwd, stdin, stdout, stderr, outputFile = "", env = {} } = request;
  const limits = stopLimits(request.limits);
  const numbers = [limits.stackKiB, 1000 * limits.cpuMs, 1000 * limits.wallMs, limits.memoryKiB, limits.outputBytes];
  const fields = [
    ...numbers.map((number) => Math.min(number, Number.MAX_SAFE_INTEGER)),
    Object.entries(env)
      .map(([name, value]) => `${name}=${value.replaceAll("\n", " ")}`)
      .join("\n"),
    ...[cwd, stdin, stdout, stderr, outputFile],
    ...(isWindows ? [command.map(quoteForWindows).join(" ")] : command),
  ];
  const body = `${fields.join("\0")}\0`;
  return `R${String(Buffer.byteLength(body)).padStart(8, "0")}${body}`;
}

function parseReply(line: string, program: string): Measurement {
  if (line.startsWith("errno")) {
    const reason = (!isWindows && getSystemErrorMap().get(-Number(line.split(" ")[1]))?.[1]) || line;
    throw new MachineError(`${program} could not be started: ${reason}`);
  }
  const [exitCode, signal, cpuUs, wallUs, queuedUs, memoryKiB, stackKiB, stopped] = line.split(" ").map(Number);
  const times = { cpuMs: cpuUs / 1000, wallMs: wallUs / 1000, queuedMs: queuedUs < 0 ? undefined : queuedUs / 1000 };
  return { ...exitStatus(exitCode, signal), ...times, memoryKiB, stackKiB, wasStopped: stopped === 1 };
}

/** Quotes a word so that the C runtime reads it back unchanged. The special characters of cmd.exe are quoted too. */
function quoteForWindows(word: string): string {
  return /^[^\s"&|<>^()]+$/.test(word)
    ? word
    : `"${word.replace(/(\\*)("|$)/g, (_, slashes, quote) => slashes + slashes + (quote && '\\"'))}"`;
}
