import { readSync, writeSync } from "node:fs";
import { InputError } from "../errors.ts";

export enum Standard {
  Input,
  Output,
  Error,
}

/** Waits until there is something to read. Gives 0 at the end of the input. */
export function readInput(target: Uint8Array, length: number): number {
  return transfer("read the input", () => readSync(Standard.Input, target, 0, length, null));
}

/** If nobody reads the bytes any more, as under `| head`, the program ends quietly. */
export function writeAll(descriptor: Standard, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) {
    done += transfer("write the output", () => writeSync(descriptor, bytes, done)) || process.exit(0);
  }
}

/** The number of bytes moved, which is 0 only if the other end has closed. */
function transfer(what: string, attempt: () => number): number {
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === "EOF" || code === "EPIPE" || code === "ECONNRESET") return 0;
      if (code !== "EAGAIN") throw new InputError(`cannot ${what}: ${message}`);
      // A non-blocking pipe says so instead of waiting, and synchronous code has no other way to sleep.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
