// The client of meter.c. A fork there costs a third of a spawn from Node, so a meter process is used for many runs.
import { type ChildProcessByStdio, spawn } from "node:child_process";
import type { Socket } from "node:net";
import type { Readable, Writable } from "node:stream";
import { getSystemErrorMap } from "node:util";
import { buildKitProgram } from "../../languages/build.ts";
import type { Context } from "../../system/context.ts";
import { MachineError } from "../../system/errors.ts";
import { isWindows } from "../../system/files.ts";
import { programEnvironment } from "../environment.ts";
import { exitStatus } from "../exit-status.ts";
import { Replies } from "../replies.ts";
import type { RunRequest } from "../request.ts";
import { type Measurement, type Meter, stopLimits } from "./meter.ts";

/** Programs that run at the same time each get their own meter process. */
export async function buildNativeMeter(context: Context): Promise<Meter> {
  const source = isWindows ? "run/meter/meter-windows.c" : "run/meter/meter.c";
  const program = await buildKitProgram(context, source);
  const [executable] = program.command(0);
  const idle: MeterProcess[] = [];
  return {
    start(request) {
      const meter = idle.pop() ?? new MeterProcess(context, executable);
      let isRunning = true;
      const stop = (): void => {
        if (isRunning) meter.child.stdin.write("S");
        isRunning = false;
      };
      const ended = meter.ask(encodeRequest(request)).then((line) => {
        isRunning = false;
        idle.push(meter);
        return parseReply(line.trim(), request.command[0]);
      });
      return { parentPid: meter.child.pid, stop, ended };
    },
  };
}

class MeterProcess {
  readonly child: ChildProcessByStdio<Writable, Readable, null>;
  private readonly replies: Replies;
  private failure?: Error;

  /** The meter has its own process group, so it survives Ctrl-C and can still kill the program. */
  constructor({ cleanup }: Context, executable: string) {
    const child = spawn(executable, {
      env: programEnvironment(),
      stdio: ["pipe", "pipe", "ignore"],
      detached: !isWindows,
    });
    this.child = child;
    this.replies = new Replies(child.stdout);
    const fail = (error: Error): void => {
      this.failure ??= error;
      this.replies.end();
    };
    child.on("error", fail);
    child.on("exit", (code, signal) =>
      fail(new MachineError(`the meter was ended by ${signal ?? `exit code ${code}`}`)),
    );
    child.stdin.on("error", () => {}); // The exit event reports the cause.
    for (const stream of [child.stdin, child.stdout]) (stream as Socket).unref();
    cleanup.atEnd(() => child.stdin.end());
  }

  /** An idle meter does not keep Node alive. */
  async ask(request: string): Promise<string> {
    this.child.ref();
    this.child.stdin.write(request);
    const reply = await this.replies.next();
    this.child.unref();
    if (reply === undefined) throw this.failure;
    return reply;
  }
}

/** meter.c describes the format. */
function encodeRequest(request: RunRequest): string {
  const { command, cwd, stdin, stdout, stderr, outputFile = "", env = {} } = request;
  const limits = stopLimits(request.limits);
  const numbers = [limits.stackKiB, 1000 * limits.cpuMs, 1000 * limits.wallMs, limits.memoryKiB, limits.outputBytes];
  const variables = Object.entries(env).map(([name, value]) => `${name}=${value.replaceAll("\n", " ")}`);
  const commandFields = isWindows ? [command.map(quoteForWindows).join(" ")] : command;
  const fields = [
    ...numbers.map((number) => Math.min(number, Number.MAX_SAFE_INTEGER)),
    variables.join("\n"),
    cwd,
    stdin,
    stdout,
    stderr,
    outputFile,
    ...commandFields,
  ];
  const body = `${fields.join("\0")}\0`;
  return `R${String(Buffer.byteLength(body)).padStart(8, "0")}${body}`;
}

function parseReply(line: string, program: string): Measurement {
  if (line.startsWith("errno")) {
    const errno = Number(line.split(" ")[1]);
    const description = isWindows ? undefined : getSystemErrorMap().get(-errno)?.[1];
    const reason = description || line;
    throw new MachineError(`${program} could not be started: ${reason}`);
  }
  const [exitCode, signal, cpuUs, wallUs, queuedUs, memoryKiB, stackKiB, stopped] = line.split(" ").map(Number);
  return {
    ...exitStatus(exitCode, signal),
    cpuMs: cpuUs / 1000,
    wallMs: wallUs / 1000,
    queuedMs: queuedUs < 0 ? undefined : queuedUs / 1000,
    memoryKiB,
    stackKiB,
    wasStopped: stopped === 1,
  };
}

/** Quotes a word so that the C runtime reads it back unchanged. The special characters of cmd.exe are quoted too. */
function quoteForWindows(word: string): string {
  if (/^[^\s"&|<>^()]+$/.test(word)) return word;
  return `"${word.replace(/(\\*)("|$)/g, (_, slashes, quote) => slashes + slashes + (quote && '\\"'))}"`;
}
