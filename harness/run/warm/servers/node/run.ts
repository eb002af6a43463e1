// One run of the program. It ends as a process does: when it has nothing left to do, at an uncaught error, or at `exit`.
import { readdirSync, readFileSync, statSync, writeSync } from "node:fs";
import { join } from "node:path";
import { restartClocks } from "./clocks.ts";
import { type Program, refuse } from "./program.ts";
import { StandardStreams } from "./streams.ts";

export interface Request {
  folder: string;
  stdin: string;
  stdout: string;
  stderr: string;
  args: string[];
}

/** `process.exit` must not return, so it throws this. */
const EXIT = Symbol("exit");

/** Node exits with this code if a top-level await never ends. */
const ENDLESS_AWAIT = 13;

/** The functions that set a timer, each with the function that cancels it. */
const TIMER_FUNCTIONS: Record<string, CallableFunction> = {
  setTimeout: clearTimeout,
  setInterval: clearInterval,
  setImmediate: clearImmediate,
};

export class Run {
  private streams?: StandardStreams;
  private exitCode?: number;
  private isEnding = false;
  /** Each of these cancels one timer. */
  private readonly cancellations: (() => void)[] = [];

  private folder = "";
  /** What the folder held when the run ended early. A real process could not change it after that. */
  private filesAtExit?: string;
  private isEvaluating = false;

  constructor(private readonly program: Program) {}

  /** `onEnd` is called when no callback of the program is left. The caller must then restore the global state. */
  start(request: Request, onEnd: (exitCode: number) => void): void {
    this.folder = request.folder;
    process.chdir(request.folder);
    process.argv = [process.execPath, this.program.script, ...request.args];
    process.exitCode = undefined;
    this.streams = new StandardStreams(request.stdin, request.stdout, request.stderr);
    restartClocks();
    this.trackTimers();
    process.exit = (code) => {
      // The program has caught the first exit, and it may well be in a loop.
      if (this.exitCode !== undefined) refuse();
      if (code !== undefined) process.exitCode = code ?? 0;
      this.endEarly();
      throw EXIT;
    };
    process.on("uncaughtException", this.onUncaughtError);
    const onIdle = (): void => {
      // The program's own listener could give the process more to do.
      if (process.listenerCount("beforeExit") > 1) refuse();
      if (this.filesAtExit !== undefined && this.filesAtExit !== describeFiles(this.folder)) refuse();
      if (this.isEvaluating) process.exitCode ??= ENDLESS_AWAIT;
      this.end();
      process.off("beforeExit", onIdle);
      onEnd(this.exitCode ?? 0);
    };
    process.on("beforeExit", onIdle);

    // As in a new process, the callbacks of `nextTick` must come before those of promises.
    setImmediate(() => this.evaluate());
  }

  /** If the top level of an ES module throws, that is an unhandled rejection, and so an uncaught error. */
  private evaluate(): void {
    const evaluation = this.program.evaluate();
    this.isEvaluating = evaluation !== undefined;
    evaluation?.finally(() => {
      this.isEvaluating = false;
    });
  }

  /** A timer that is still set when the program ends must not fire during the next run. */
  private trackTimers(): void {
    for (const [name, clear] of Object.entries(TIMER_FUNCTIONS)) {
      const apply = (set: CallableFunction, _: unknown, args: unknown[]): unknown => {
        const timer = Reflect.apply(set, globalThis, args);
        if (this.exitCode === undefined) this.cancellations.push(() => clear(timer));
        else clear(timer);
        return timer;
      };
      Reflect.set(globalThis, name, new Proxy(Reflect.get(globalThis, name), { apply }));
    }
  }

  private readonly onUncaughtError = (error: unknown): void => {
    const isHandledByProgram = process.listenerCount("uncaughtException") > 1;
    if (this.exitCode !== undefined || isHandledByProgram) return;
    this.crash(error);
    this.endEarly();
  };

  private crash(error: unknown): void {
    writeSync(2, `${error instanceof Error ? error.stack : String(error)}\n`);
    process.exitCode = 1;
  }

  /**
   * The program may catch what `exit` throws, its `finally` blocks run, and its promises still settle. So its streams
   * are taken away, and the run does not count if a file changes from now on.
   */
  private endEarly(): void {
    this.end();
    this.streams?.disconnect();
    this.filesAtExit = describeFiles(this.folder);
  }

  private end(): void {
    if (!this.isEnding) {
      this.isEnding = true;
      try {
        process.emit("exit", Number(process.exitCode ?? 0));
      } catch (error) {
        if (error !== EXIT) this.crash(error);
      }
    }
    this.exitCode ??= Number(process.exitCode ?? 0) & 0xff;
    for (const cancel of this.cancellations.splice(0)) cancel();
  }
}

function describeFiles(folder: string): string {
  const describe = (name: string): string => {
    const path = join(folder, name);
    return `${name} ${statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path, "base64") : ""}`;
  };
  return readdirSync(folder).map(describe).join();
}
