// Gives a run the standard streams that a new process has when they are files.
import { Console } from "node:console";
import { closeSync, createReadStream, openSync, writeFileSync } from "node:fs";
import { devNull } from "node:os";
import { type Readable, Writable } from "node:stream";

export class StandardStreams {
  private stdin?: Readable;

  /** The files become the descriptors 0, 1 and 2, so `readFileSync(0)` and /dev/stdin work. */
  constructor(stdin: string, stdout: string, stderr: string) {
    reopen(0, stdin, "r");
    reopen(1, stdout, "a");
    reopen(2, stderr, "a");
    defineLazily(process, "stdin", () => {
      this.stdin = createReadStream("", { fd: 0, autoClose: false });
      return this.stdin;
    });
    const output = defineLazily(process, "stdout", () => writerOf(1));
    const errors = defineLazily(process, "stderr", () => writerOf(2));
    // Node's own console never changes its streams, even if the program replaces those of `process`.
    defineLazily(globalThis, "console", () => new Console(output(), errors()));
  }

  /** After this, nothing that the program still does can be seen. */
  disconnect(): void {
    this.stdin?.removeAllListeners().pause();
    reopen(1, devNull, "a");
    reopen(2, devNull, "a");
  }
}

/** The system gives a new file the lowest number that is free. */
function reopen(descriptor: number, path: string, flags: string): void {
  try {
    closeSync(descriptor);
  } catch {
    // The program has closed it.
  }
  if (openSync(path, flags) !== descriptor) throw new Error(`the descriptor ${descriptor} is not the lowest free one`);
}

function writerOf(descriptor: number): Writable {
  const stream = new Writable({
    autoDestroy: true,
    write(chunk, _, done) {
      writeFileSync(descriptor, chunk);
      done();
    },
  });
  return Object.assign(stream, { fd: descriptor });
}

/** Most programs use few of the streams, and making one takes longer than a tiny run. Returns the property's getter. */
function defineLazily<Value>(object: object, key: string, create: () => Value): () => Value {
  let value: Value | undefined;
  const get = (): Value => {
    value ??= create();
    return value;
  };
  const set = (other: Value): void => {
    value = other;
  };
  Object.defineProperty(object, key, { get, set, configurable: true });
  return get;
}
