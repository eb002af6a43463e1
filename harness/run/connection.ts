// A child process that answers many requests. Each request and each reply is one line.
import type { Context } from "../system/context.ts";
import { openPipes } from "./pipes.ts";
import type { RunRequest, RunResult } from "./request.ts";
import { run } from "./run.ts";

export interface Connection {
  /** Resolves with the reply, or with the result of the whole run if the process ends first. */
  send(request: string): Promise<{ reply: string } | { ended: RunResult }>;
  stop(): void;
}

/** `requestOf` gets the paths of the pipes for requests and replies. With those, the child can print what it likes. */
export function connect(
  context: Context,
  requestOf: (pipes: string[], folder: string) => RunRequest,
): Promise<Connection> {
  return new Promise((onConnected, onFailed) => {
    const running: Promise<RunResult> = context.cleanup.withTempFolder(async (folder) => {
      const { stdin: requests, stdout: replies } = await openPipes(folder, "child");
      const ended = running.then((result) => ({ ended: result }));
      const send: Connection["send"] = (request) => {
        requests.stream.write(`${request}\n`);
        return Promise.race([readReply(replies.stream), ended]);
      };
      ended.catch(() => {}); // The error reaches the caller of `send`, if there is one.
      return run(context, {
        ...requestOf([requests.path, replies.path], folder),
        onStart: ({ stop }) => onConnected({ send, stop }),
      }).finally(() => {
        for (const pipe of [requests, replies]) {
          pipe.release();
          pipe.stream.destroy();
        }
      });
    });
    running.catch(onFailed);
  });
}

/** The child sends nothing more until the next request. */
function readReply(stream: NodeJS.ReadableStream): Promise<{ reply: string }> {
  const chunks: Buffer[] = [];
  return new Promise((resolve) => {
    stream.on("data", function onData(chunk: Buffer) {
      chunks.push(chunk);
      if (!chunk.includes("\n")) return;
      stream.off("data", onData);
      resolve({ reply: String(Buffer.concat(chunks)) });
    });
  });
}
