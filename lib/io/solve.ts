import { fstatSync } from "node:fs";
import { CapacityError, InputError } from "../errors.ts";
import { readInput, Standard, writeAll } from "./descriptors.ts";
import { Reader } from "./reader.ts";
import { Writer } from "./writer.ts";

/**
 * Runs a solution on standard input and standard output. If the input is refused, it prints one line on standard error
 * and sets the exit code to 1.
 */
export function solve(solution: (input: Reader, output: Writer) => void): void {
  const say = (message: string): void => writeAll(Standard.Error, Buffer.from(`${message}\n`));
  const output = new Writer((bytes) => writeAll(Standard.Output, bytes));
  const chunk = Buffer.allocUnsafeSlow(1 << 16);
  // The first reads are small, so that the reader fetches a second batch before V8 optimises it. Otherwise V8 would
  // have to compile the reader twice.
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
    // At a terminal, the check for unread input would wait until the user ends the input. A format that gives its
    // counts does not need that, so the check is skipped there.
    if (!fstatSync(Standard.Input).isCharacterDevice()) input.warnOfLeftovers();
  } catch (error) {
    if (error instanceof InputError) say(`error: ${error.message}`);
    else if (error instanceof CapacityError) say(`error: line ${input.itemLine}: ${error.message}`);
    else throw error;
    process.exitCode = 1;
  }
}
