// One run of the program. It ends as a process does: when it has nothing left to do, at an uncaught error, or at `exit`.
import { writeSync } from "node:fs";
import { dirname } from "node:path";
import type { GlobalState } from "./global-state.ts";
import { StandardStreams } from "./streams.ts";

export interface Request {
  folder: string;
  stdin: string;
  stdout: string;
  stderr: string;
  args: string[];
}

/** These modules keep no state for a program. One that needs any other module gets new processes. */
const SAFE_MODULE =
  /^(assert(\/strict)?|buffer|crypto|events|fs(\/promises)?|os|path|perf_hooks|process|readline(\/promises)?|stream(\/(consumers|promises))?|string_decoder|url|util)$/;

/** `process.exit` must not return, so it throws this. */
const EXIT = Symbol("exit");

const exitServer = process.exit.bind(process);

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

  constructor(
    private readonly state: GlobalState,
    private readonly script: string,
  ) {}

  /** `onEnd` is called when no callback of the program is left. The caller must then restore the global state. */
  start(program: CallableFunction, request: Request, onEnd: (exitCode: number) => void): void {
    const { script } = this;
    process.chdir(request.folder);
    process.argv = [process.execPath, script, ...request.args];
    process.exitCode = undefined;
    this.streams = new StandardStreams(request.stdin, request.stdout, request.stderr);
    this.trackTimers();
    process.exit = (code) => {
      if (code !== undefined) process.exitCode = code ?? 0;
      this.endEarly();
      throw EXIT;
    };
    process.on("uncaughtException", this.onUncaughtError);
    const onIdle = (): void => {
      // The program's own listener could give the process more to do.
      if (process.listenerCount("beforeExit") > 1) exitServer(1);
      this.end();
      process.off("beforeExit", onIdle);
      onEnd(this.exitCode ?? 0);
    };
    process.on("beforeExit", onIdle);

    const module = { id: ".", filename: script, exports: {} };
    const require = Object.assign((name: string) => this.load(name), { main: module });
    process.mainModule = module as NodeJS.Module;
    // As in a new process, the callbacks of `nextTick` must come before those of promises.
    setImmediate(() =>
      Reflect.apply(program, module.exports, [module.exports, require, module, script, dirname(script)]),
    );
  }

  private load(specifier: string): unknown {
    const name = specifier.replace(/^node:/, "");
    if (name === "console") return console;
    if (!SAFE_MODULE.test(name)) exitServer(1);
    const module = require(name);
    this.state.watch(module);
    return module;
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

  /** The program may catch what `exit` throws, and its promises still settle. So its streams are taken away. */
  private endEarly(): void {
    this.end();
    this.streams?.disconnect();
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
