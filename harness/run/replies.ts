/** Reads the replies of a process that answers each request with one line, and sends nothing in between. */
export class Replies {
  private chunks: Buffer[] = [];
  private deliver?: (line: string | undefined) => void;
  private hasEnded = false;

  constructor(stream: NodeJS.ReadableStream) {
    stream.on("data", (chunk: Buffer) => {
      this.chunks.push(chunk);
      if (!chunk.includes("\n")) return;
      this.deliver?.(String(Buffer.concat(this.chunks)));
      this.chunks = [];
    });
  }

  /**
   * Resolves with undefined if the process ends first. `Promise.race` with a promise for that end would not do, because
   * such a long-lived promise keeps every reply in memory.
   */
  next(): Promise<string | undefined> {
    return new Promise((resolve) => {
      if (this.hasEnded) resolve(undefined);
      this.deliver = resolve;
    });
  }

  /** Call this when the process has ended, or is being stopped. */
  end(): void {
    this.hasEnded = true;
    this.deliver?.(undefined);
  }
}
