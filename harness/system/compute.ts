// Node calls a signal listener only between tasks, so a long computation would block Ctrl-C. node:vm can stop one.
import { setImmediate } from "node:timers/promises";
import { runInThisContext } from "node:vm";
import type { Context } from "./context.ts";
import { OutOfTimeError } from "./errors.ts";

/** Any work on an input of this size ends in a fraction of a second. */
const QUICK_BYTES = 300_000;
const WORK = Symbol.for("triekit.work");

/** Runs `work` so that Ctrl-C stops it at once. `work` may be stopped anywhere, so it must not write files. */
export async function compute<Result>(
  { cleanup }: Context,
  work: () => Result,
  budget?: { seconds: number; task: string },
): Promise<Result> {
  // node:vm would drop a signal that is already waiting. Two turns of the event loop are sure to deliver it.
  await setImmediate();
  await setImmediate();
  cleanup.throwIfInterrupted();
  const options = { breakOnSigint: true, displayErrors: false, timeout: budget && Math.ceil(1000 * budget.seconds) };
  Reflect.set(globalThis, WORK, work);
  try {
    return cleanup.whileBlocked(() => runInThisContext(`globalThis[Symbol.for("${WORK.description}")]()`, options));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ERR_SCRIPT_EXECUTION_TIMEOUT")
      throw new OutOfTimeError(`${budget?.task} took over ${budget?.seconds} s`);
    if (code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") cleanup.onSignal("SIGINT");
    cleanup.throwIfInterrupted();
    throw error;
  }
}

/** Like `compute`, for work whose time depends on the size of an input. `compute` starts a thread, which costs time. */
export async function computeOn<Result>(context: Context, { length }: Buffer, work: () => Result): Promise<Result> {
  if (length > QUICK_BYTES) return compute(context, work);
  await setImmediate();
  context.cleanup.throwIfInterrupted();
  return work();
}
