// A child process that answers many requests. Each request and each reply is one line.
import type { Context } from "../system/context.ts";
import { openPipes } from "./pipes.ts";
import { Replies } from "./replies.ts";
import type { Running, RunRequest, RunResult } from "./request.ts";
import { run } from "./run.ts";

export interface Connection extends Running {
  /** Resolves with the reply. If the process ends first, or is stopped after `maxMs`, it resolves with the run's result. */
  send(request: string, maxMs?: number): Promise<string | RunResult>;
}

const MAX_TIMER_MS = 2 ** 31 - 1;

/** `runOf` gets the paths of two pipes, for requests and replies. So nothing that the child prints is taken for a reply. */
export function connect(context: Context, runOf: (pipes: string[], folder: string) => RunRequest): Promise<Connection> {
  return new Promise((onConnected, onFailed) => {
    const ended: Promise<RunResult> = context.cleanup.withTempFolder(async (folder) => {
      const { stdin, stdout } = await openPipes(folder, "child");
      const replies = new Replies(stdout.stream);
      const onStart = (running: Running): void => {
        const stop = (): void => {
          replies.end();
          running.stop();
        };
        const send: Connection["send"] = async (line, maxMs) => {
          stdin.stream.write(`${line}\n`);
          const timer = maxMs === undefined ? undefined : setTimeout(stop, Math.min(maxMs, MAX_TIMER_MS));
          const reply = await replies.next();
          clearTimeout(timer);
          return reply ?? ended;
        };
        onConnected({ parentPid: running.parentPid, send, stop });
      };
      try {
        return await run(context, { ...runOf([stdin.path, stdout.path], folder), onStart });
      } finally {
        replies.end();
        for (const pipe of [stdin, stdout]) {
          pipe.release();
          pipe.stream.destroy();
        }
      }
    });
    ended.catch(onFailed);
  });
}
