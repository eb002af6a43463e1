// A child process that answers many requests. Each request and each reply is one line.
import type { Context } from "../system/context.ts";
import { openPipes } from "./pipes.ts";
import type { Running, RunRequest, RunResult } from "./request.ts";
import { run } from "./run.ts";

export interface Connection {
  /** Resolves with the reply. If the process ends first, or is stopped after `maxMs`, it resolves with the run's result. */
  send(request: string, maxMs: number): Promise<string | RunResult>;
  stop(): void;
}

const MAX_TIMER_MS = 2 ** 31 - 1;

/** `runOf` gets the paths of two pipes, for requests and replies. So nothing that the child prints is taken for a reply. */
export function connect(context: Context, runOf: (pipes: string[], folder: string) => RunRequest): Promise<Connection> {
  return new Promise((onConnected, onFailed) => {
    const ended: Promise<RunResult> = context.cleanup.withTempFolder(async (folder) => {
      const { stdin: requests, stdout: replies } = await openPipes(folder, "child");
      const onStart = ({ stop }: Running): void => {
        const stopAndIgnoreReplies = (): void => {
          replies.stream.removeAllListeners("data");
          stop();
        };
        const send: Connection["send"] = (line, maxMs) => {
          requests.stream.write(`${line}\n`);
          const timer = setTimeout(stopAndIgnoreReplies, Math.min(maxMs, MAX_TIMER_MS));
          return Promise.race([readLine(replies.stream), ended]).finally(() => clearTimeout(timer));
        };
        onConnected({ send, stop });
      };
      return run(context, { ...runOf([requests.path, replies.path], folder), onStart }).finally(() => {
        for (const pipe of [requests, replies]) {
          pipe.release();
          pipe.stream.destroy();
        }
      });
    });
    ended.catch(onFailed);
  });
}

/** The child sends nothing more until the next request. */
function readLine(stream: NodeJS.ReadableStream): Promise<string> {
  const chunks: Buffer[] = [];
  return new Promise((resolve) => {
    stream.on("data", function onData(chunk: Buffer) {
      chunks.push(chunk);
      if (!chunk.includes("\n")) return;
      stream.off("data", onData);
      resolve(String(Buffer.concat(chunks)));
    });
  });
}
