/** A wrong command line or a broken problem folder. The user gets one line, and the exit code is 2. */
export class UsageError extends Error {}

/** A program cannot be built here, because its language is unknown or its compiler is missing. */
export class UnsupportedError extends UsageError {}

/** A source does not build. For a solution this is the verdict CE. For any other program it is a broken folder. */
export class CompileError extends UsageError {
  constructor(
    source: string,
    readonly compilerOutput: string,
  ) {
    super(`${source} does not build:\n${compilerOutput}`);
  }
}

/** The machine has a fault, such as a full disk. This never becomes a verdict, and nothing is cached after it. */
export class MachineError extends UsageError {}

/** The user has pressed Ctrl-C, and the command wants to print what it has found so far. */
export class InterruptedError extends MachineError {
  constructor() {
    super("it was interrupted");
  }
}

/** A computation has used up its time. */
export class OutOfTimeError extends UsageError {}

/** Whether the message alone tells the user what to do. Any other error is a bug in the kit, and gets a stack trace. */
export function isUserFacing(error: unknown): error is Error {
  return error instanceof UsageError || (error instanceof Error && "syscall" in error);
}

/** Whether something that belongs to the problem has failed on one input, while the machine is in order. */
export function isHelperFailure(error: unknown): error is UsageError {
  return error instanceof UsageError && !(error instanceof MachineError);
}

export function firstLine({ message }: Error): string {
  return message.split("\n")[0];
}

export function ignoreHelperFailure(error: unknown): undefined {
  if (isHelperFailure(error)) return undefined;
  throw error;
}

/** Makes a handler for `.catch` that takes one kind of error, and throws any other kind again. */
export function catching<Kind, Result>(kind: new (...args: never[]) => Kind, handle: (error: Kind) => Result) {
  return (error: unknown): Result => {
    if (error instanceof kind) return handle(error);
    throw error;
  };
}

/** Returns undefined if `work` throws. This is for work on a file or a process that may be gone or damaged. */
export function ignoringErrors<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
