import { closeSync, fstatSync, openSync, readSync, truncateSync } from "node:fs";
import { join } from "node:path";

const TAIL_BYTES = 4096;
const MOST_ERROR_BYTES = 1 << 20;

/**
 * A program's three streams, as files. Node's pipes are sockets, which a program cannot open as /dev/stdin or
 * /dev/stdout. With files, unread input is no error either, and a flood costs the harness no memory.
 */
export class Streams {
  readonly descriptors: [input: number, output: number, error: number];
  readonly outputFile: string;
  private readonly errorFile: string;
  private earlierErrors: Buffer = Buffer.alloc(0);

  constructor(inputFile: string, folder: string) {
    this.outputFile = join(folder, "stdout");
    this.errorFile = join(folder, "stderr");
    // Appending keeps the order when a program also reopens a stream by name. Windows' own C library cannot take it.
    const mode = process.platform === "win32" ? "w+" : "a+";
    this.descriptors = [openSync(inputFile, "r"), openSync(this.outputFile, mode), openSync(this.errorFile, mode)];
  }

  get outputBytes(): number {
    return fstatSync(this.descriptors[1]).size;
  }

  /** Keeps a flood of standard error off the disk. Only its end is ever shown. */
  trimErrors(): void {
    if (fstatSync(this.descriptors[2]).size <= MOST_ERROR_BYTES) return;
    this.earlierErrors = this.errorTail();
    truncateSync(this.errorFile);
  }

  errorTail(): Buffer {
    const { size } = fstatSync(this.descriptors[2]);
    const tail = Buffer.alloc(Math.min(size, TAIL_BYTES));
    const length = size === 0 ? 0 : readSync(this.descriptors[2], tail, 0, tail.length, size - tail.length);
    return Buffer.concat([this.earlierErrors, tail.subarray(0, length)]).subarray(-TAIL_BYTES);
  }

  close(): void {
    for (const descriptor of this.descriptors) closeSync(descriptor);
  }
}
