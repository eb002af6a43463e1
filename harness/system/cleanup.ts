import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { InterruptedError, ignoringErrors } from "./errors.ts";
import { remove } from "./writing.ts";

type Action = () => void;

/** Stops child processes and removes temporary files, also when a signal ends the kit. */
export class Cleanup {
  private readonly pending = new Set<Action>();
  private readonly finalActions: Action[] = [];
  /** Empty temporary folders. To remove a folder and make a new one takes longer than a tiny case runs. */
  private readonly spareFolders: string[] = [];
  private isListening = false;
  /** Each of these stops one running program. */
  private readonly runningPrograms = new Set<Action>();
  private ctrlC: "exits" | "interrupts" | "hasInterrupted" = "exits";

  /** Schedules an action for the end of the command. The returned function runs it earlier. */
  defer(action: Action): Action {
    const runNow = (): void => {
      const wasPending = this.pending.delete(runNow);
      if (!wasPending) return;
      action();
      if (this.pending.size === 0) setImmediate(() => this.updateListeners());
    };
    this.pending.add(runNow);
    this.updateListeners();
    return runNow;
  }

  /** Like `defer`, for an action that stops a running program. Ctrl-C always runs it. */
  deferStop(stop: Action): Action {
    const stopNow = this.defer(() => {
      this.runningPrograms.delete(stopNow);
      stop();
    });
    this.runningPrograms.add(stopNow);
    return stopNow;
  }

  /** Schedules an action that is only needed when the command ends normally. */
  atEnd(action: Action): void {
    this.finalActions.push(action);
  }

  /** Gives `work` an empty folder, and removes its contents afterwards. */
  async withTempFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
    const spare = this.spareFolders.pop();
    const folder = spare ?? this.makeTempFolder(join(tmpdir(), "triekit-")).folder;
    try {
      return await work(folder);
    } finally {
      // The next program can start first, so this overlaps with its run.
      setImmediate(() => ignoringErrors(() => this.recycle(folder)));
    }
  }

  /** One folder is for the kit's files, and the other is a program's working directory. */
  withTwoFolders<Result>(work: (folder: string, cwd: string) => Promise<Result>): Promise<Result> {
    return this.withTempFolder((folder) => this.withTempFolder((cwd) => work(folder, cwd)));
  }

  /** This throws if a program has left something that cannot be removed, or has removed the folder itself. */
  private recycle(folder: string): void {
    for (const name of readdirSync(folder)) rmSync(join(folder, name), { recursive: true });
    this.spareFolders.push(folder);
  }

  /** The folder's path starts with `prefix`. It is removed when the command ends, unless the caller does that earlier. */
  makeTempFolder(prefix: string): { folder: string; removeNow: Action } {
    let folder = "";
    // The signal listeners must be in place before the folder exists.
    const removeNow = this.defer(() => remove(folder));
    folder = mkdtempSync(prefix);
    return { folder, removeNow };
  }

  /** From now on, the first Ctrl-C does not end the kit. It stops all programs, and `throwIfInterrupted` then throws. */
  catchCtrlC(): void {
    this.ctrlC = "interrupts";
    this.defer(() => {}); // The signal listeners stay in place only while an action is pending.
  }

  throwIfInterrupted(): void {
    if (this.ctrlC === "hasInterrupted") throw new InterruptedError();
  }

  /** No listener can run during `work`, so SIGTERM and SIGHUP end the kit directly. The meters then stop their programs. */
  whileBlocked<Result>(work: () => Result): Result {
    const signals = this.isListening ? ["SIGTERM", "SIGHUP"] : [];
    for (const folder of this.spareFolders.splice(0)) remove(folder);
    for (const signal of signals) process.off(signal, this.onSignal);
    try {
      return work();
    } finally {
      for (const signal of signals) process.on(signal, this.onSignal);
    }
  }

  finish(): void {
    this.spareFolders.length = 0;
    this.runPending();
    for (const action of this.finalActions.splice(0)) action();
  }

  private readonly runPending = (): void => {
    for (const action of [...this.pending].reverse()) action();
  };

  readonly onSignal = (signal: NodeJS.Signals): void => {
    if (signal !== "SIGINT" || this.ctrlC !== "interrupts") process.exit(128 + constants.signals[signal]);
    this.ctrlC = "hasInterrupted";
    for (const stop of this.runningPrograms) stop();
  };

  /** Node calls a signal listener only between tasks. Without a listener, Ctrl-C also ends a blocking read. */
  private updateListeners(): void {
    const shouldListen = this.pending.size > 0;
    if (shouldListen === this.isListening) return;
    this.isListening = shouldListen;
    const method = shouldListen ? "on" : "off";
    process[method]("exit", this.runPending);
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process[method](signal, this.onSignal);
  }
}
