import { readSync, writeSync } from "node:fs";
import { InputError } from "../errors.ts";

/** Reads standard input into `target`, waiting until there is something. Gives 0 at its end. */
export function readInput(target: Uint8Array): number {
  for (;;) {
    try {
      return readSync(0, target, 0, target.length, null);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === "EOF") return 0; // How Windows ends a pipe.
      if (code !== "EAGAIN") throw new InputError(`cannot read the input: ${message}`);
      pause();
    }
  }
}

/** Writes all of `bytes`. Gives false if nobody reads them any more, as under `| head`. */
export function writeAll(descriptor: number, bytes: Uint8Array): boolean {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "ECONNRESET" || code === "EOF") return false;
      if (code !== "EAGAIN") throw new InputError(`cannot write the output: ${message}`);
      pause();
    }
  }
  return true;
}

/** A non-blocking pipe says EAGAIN instead of waiting, and synchronous code has no other way to sleep. */
function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}
