// A TypeScript or JavaScript helper can export functions. They run in a child process that answers many calls, because
// a new Node process for each input would be slow. host/main.ts is the program of that child.
import { devNull } from "node:os";
import { join } from "node:path";
import { build } from "../../languages/build.ts";
import { SCRIPT } from "../../languages/program.ts";
import { BUILT_IN_LANGUAGES } from "../../languages/table.ts";
import { openPipes } from "../../run/pipes.ts";
import { HELPER_SECONDS, helperRequest, runProgram } from "../../run/program.ts";
import type { RunResult } from "../../run/request.ts";
import type { Context } from "../../system/context.ts";
import { kitRoot } from "../../system/paths.ts";
import { errorOfRun, type Helper, HelperError } from "./helper.ts";
import type { HostCalls, HostReply, HostRequest } from "./host/protocol.ts";

export interface CallOptions {
  /** What the call is for, in the words of an error message. */
  task?: string;
  seconds?: number;
}

interface Connection {
  /** Resolves with the reply, or with the result of the run if the process ends first. */
  send(request: HostRequest): Promise<HostReply | RunResult>;
  stop(): void;
}

/** The process starts at the first call, and starts again after a crash or a time-out. */
export class ModuleProcess {
  private connection?: Connection;
  private lastCall: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly context: Context,
    private readonly helper: Helper,
  ) {}

  /** Calls run one at a time. */
  call<Name extends keyof HostCalls>(
    name: Name,
    argument: Parameters<HostCalls[Name]>[0],
    options: CallOptions = {},
  ): Promise<Awaited<ReturnType<HostCalls[Name]>>> {
    const result = this.lastCall.then(async () => {
      if (!this.connection) await this.start();
      return this.send({ name, argument }, options);
    });
    this.lastCall = result.catch(() => {});
    return result as Promise<Awaited<ReturnType<HostCalls[Name]>>>;
  }

  /** Runs `work` in a new process, which has none of the global variables that earlier calls may have changed. */
  async fresh<Result>(work: (process: ModuleProcess) => Promise<Result>): Promise<Result> {
    const process = new ModuleProcess(this.context, this.helper);
    return work(process).finally(() => process.close());
  }

  close(): void {
    this.connection?.stop();
    this.connection = undefined;
  }

  private async start(): Promise<void> {
    this.connection = await connect(this.context);
    await this.send({ name: "load", argument: join(this.helper.build.folder, SCRIPT) }, {});
  }

  private async send(request: HostRequest, { task, seconds = HELPER_SECONDS }: CallOptions): Promise<unknown> {
    const connection = this.connection as Connection;
    let timedOut = false;
    const timer = setTimeout(() => {
      timedOut = true;
      connection.stop();
    }, 1000 * seconds);
    const reply = await connection.send(request).finally(() => clearTimeout(timer));
    if ("value" in reply && !timedOut) return reply.value ?? undefined;
    this.close();
    if (timedOut) throw new HelperError(this.helper, "time", `it took over ${seconds} s`, task);
    if ("error" in reply) throw new HelperError(this.helper, "crash", reply.error, task);
    const run = reply as RunResult;
    if (run.exitCode !== 0) throw errorOfRun(this.context, this.helper, run, task);
    throw new HelperError(this.helper, "crash", "it ended the process and did not return a value", task);
  }
}

async function connect(context: Context): Promise<Connection> {
  const source = join(kitRoot, "harness/judge/helpers/host/main.ts");
  const host = await build({ ...context, languages: BUILT_IN_LANGUAGES, onBuild: undefined }, source);
  return new Promise((onConnected, onFailed) => {
    const ended: Promise<RunResult> = context.cleanup.withTempFolder(async (folder) => {
      // The messages have their own pipes, so the helper can print what it likes.
      const { stdin: requests, stdout: replies } = await openPipes(folder, "host");
      const send: Connection["send"] = (request) => {
        requests.stream.write(`${JSON.stringify(request)}\n`);
        return Promise.race([readReply(replies.stream), ended]);
      };
      return runProgram(context, host, {
        ...helperRequest(host, [requests.path, replies.path], folder, Number.POSITIVE_INFINITY),
        cwd: process.cwd(),
        stdout: devNull,
        onStart: ({ stop }) => onConnected({ send, stop }),
      }).finally(() => {
        for (const pipe of [requests, replies]) {
          pipe.release();
          pipe.stream.destroy();
        }
      });
    });
    ended.catch(onFailed);
  });
}

/** A reply is one line of JSON, and the host sends nothing more until the next request. */
function readReply(stream: NodeJS.ReadableStream): Promise<HostReply> {
  const chunks: Buffer[] = [];
  return new Promise((resolve) => {
    stream.on("data", function onData(chunk: Buffer) {
      chunks.push(chunk);
      if (!chunk.includes("\n")) return;
      stream.off("data", onData);
      resolve(JSON.parse(String(Buffer.concat(chunks))));
    });
  });
}
