// A child process that answers many requests. Each request and each reply is one line.

import type { Context } from "../system/context.ts";
import { openPipes, readLine } from "./pipes.ts";
import type { Running, RunRequest, RunResult } from "./request.ts";
import { run } from "./run.ts";

export interface Connection {
  /** Resolves with the reply. If the process ends first, or is stopped after `maxMs`, it resolves with the run's result. */
  send(request: string, maxMs: number): Promise<string | RunResult>;
  stop(): void;
}

const MAX_TIMER_MS = 2 ** 31 - 1;

/** `request` gets the paths of the pipes for requests and replies. With those, the child can print what it likes. */
export function connect(
  context: Context,
  request: (pipes: string[], folder: string) => RunRequest,
): Promise<Connection> {
  return new Promise((onConnected, onFailed) => {
    const ended: Promise<RunResult> = context.cleanup.withTempFolder(async (folder) => {
      const { stdin, stdout } = await openPipes(folder, "child");
      const onStart = ({ stop }: Running): void => {
        const stopAndIgnoreReplies = (): void => {
          stdout.stream.removeAllListeners("data");
          stop();
        };
        const send: Connection["send"] = (line, maxMs) => {
          stdin.stream.write(`${line}\n`);
          const timer = setTimeout(stopAndIgnoreReplies, Math.min(maxMs, MAX_TIMER_MS));
          return Promise.race([readLine(stdout.stream), ended]).finally(() => clearTimeout(timer));
        };
        onConnected({ send, stop });
      };
      return run(context, { ...request([stdin.path, stdout.path], folder), onStart }).finally(() => {
        for (const pipe of [stdin, stdout]) {
          pipe.release();
          pipe.stream.destroy();
        }
      });
    });
    ended.catch(onFailed);
  });
}
