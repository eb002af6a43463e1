import { readSync, writeSync } from "node:fs";
import { InputError } from "../errors.ts";

export enum Standard {
  Input,
  Output,
  Error,
}

/** Waits until there is input, and returns the number of bytes read. Returns 0 at the end of the input. */
export function readInput(target: Uint8Array, length: number): number {
  return transfer("read the input", () => readSync(Standard.Input, target, 0, length, null));
}

/** Writes all the bytes. If the reading program has closed the pipe, as `| head` does, this program exits quietly. */
export function writeAll(descriptor: Standard, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) {
    done += transfer("write the output", () => writeSync(descriptor, bytes, done)) || process.exit(0);
  }
}

/** Returns the number of bytes read or written. It is 0 only at the end of a file, or if the other side has closed. */
function transfer(what: string, attempt: () => number): number {
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === "EOF" || code === "EPIPE" || code === "ECONNRESET") return 0;
      if (code !== "EAGAIN") throw new InputError(`cannot ${what}: ${message}`);
      // A non-blocking pipe that is not ready fails with EAGAIN instead of waiting, so the loop sleeps and tries again.
      // `Atomics.wait` is the only way for synchronous code to sleep.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
