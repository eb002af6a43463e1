import { fstatSync } from "node:fs";
import { CapacityError, InputError } from "../errors.ts";
import { readInput, Standard, writeAll } from "./descriptors.ts";
import { Reader } from "./reader.ts";
import { Writer } from "./writer.ts";

/** Runs a solution from standard input to standard output. Refused input is one line on standard error, and exit code 1. */
export function solve(solution: (input: Reader, output: Writer) => void): void {
  const say = (message: string): void => writeAll(Standard.Error, Buffer.from(`${message}\n`));
  const output = new Writer((bytes) => writeAll(Standard.Output, bytes));
  const chunk = Buffer.allocUnsafeSlow(1 << 16);
  // Reads start small, so that V8 has seen a refill before it compiles the reader, and need not compile it twice.
  let size = 512;
  const input = new Reader(() => {
    output.flush();
    size = Math.min(2 * size, chunk.length);
    return chunk.subarray(0, readInput(chunk, size));
  }, say);

  try {
    try {
      solution(input, output);
    } finally {
      output.flush();
    }
    // At a terminal, looking for more would wait for an end of input that a counted format does not need.
    if (!fstatSync(Standard.Input).isCharacterDevice()) input.warnOfLeftovers();
  } catch (error) {
    if (error instanceof InputError) say(`error: ${error.message}`);
    else if (error instanceof CapacityError) say(`error: line ${input.itemLine}: ${error.message}`);
    else throw error;
    process.exitCode = 1;
  }
}
