/** A wrong call, a broken problem folder or nothing to do: one line for the user, and exit code 2. */
export class UsageError extends Error {}

/** A program that cannot be built here, for want of a compiler or of a language that we know. */
export class UnsupportedError extends UsageError {}

/** A source that does not build. It is the verdict CE for a solution, and a broken folder for any other program. */
export class CompileError extends UsageError {
  constructor(
    source: string,
    readonly compilerOutput: string,
  ) {
    super(`${source} does not build:\n${compilerOutput}`);
  }
}

/** The machine got in the way, as a full disk does. It is never a verdict, and nothing made meanwhile is kept. */
export class MachineError extends UsageError {}

/** Whether the user can act on the message alone: our own errors, and the system's about a file or a port. */
export function isExplained(error: unknown): error is Error {
  return error instanceof UsageError || (error instanceof Error && "syscall" in error);
}
