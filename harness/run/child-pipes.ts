// The child's side of connection.ts. The kit bundles this file into the Node programs that answer its requests.
import { openSync, readSync, writeFileSync } from "node:fs";

export interface ChildPipes {
  /** Waits for a request, and returns it without its line end. The process ends when the kit closes the pipe. */
  receiveLine(): string;
  sendLine(line: string): void;
}

export function openChildPipes(requestPipe: string, replyPipe: string): ChildPipes {
  const requests = openSync(requestPipe, "r");
  const replies = openSync(replyPipe, "r+");
  const buffer = Buffer.allocUnsafe(1 << 16);
  return {
    receiveLine() {
      const chunks: Buffer[] = [];
      while (!chunks.at(-1)?.includes("\n")) {
        const length = readSync(requests, buffer);
        if (length === 0) process.exit();
        chunks.push(Buffer.from(buffer.subarray(0, length)));
      }
      return String(Buffer.concat(chunks)).slice(0, -1);
    },
    sendLine: (line) => writeFileSync(replies, `${line}\n`),
  };
}
