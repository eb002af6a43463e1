// A TypeScript or JavaScript helper can export functions. They run in a child process that answers many calls, because
// a new Node process for each input would be slow. host/main.ts is the program of that child.
import { devNull } from "node:os";
import { join } from "node:path";
import { build } from "../../languages/build.ts";
import { SCRIPT } from "../../languages/program.ts";
import { BUILT_IN_LANGUAGES } from "../../languages/table.ts";
import { type Connection, connect } from "../../run/connection.ts";
import { HELPER_SECONDS, helperRequest } from "../../run/program.ts";
import type { Context } from "../../system/context.ts";
import { kitRoot } from "../../system/paths.ts";
import { errorOfRun, type Helper, HelperError } from "./helper.ts";
import type { HostCalls, HostReply, HostRequest } from "./host/protocol.ts";

export interface CallOptions {
  /** What the call is for, in the words of an error message. */
  task?: string;
  seconds?: number;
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
    this.connection = await startHost(this.context);
    await this.send({ name: "load", argument: join(this.helper.build.folder, SCRIPT) }, {});
  }

  private async send(request: HostRequest, { task, seconds = HELPER_SECONDS }: CallOptions): Promise<unknown> {
    const connection = this.connection as Connection;
    let timedOut = false;
    const timer = setTimeout(() => {
      timedOut = true;
      connection.stop();
    }, 1000 * seconds);
    const result = await connection.send(JSON.stringify(request)).finally(() => clearTimeout(timer));
    const { value, error }: HostReply = "reply" in result ? JSON.parse(result.reply) : { error: "" };
    if (error === undefined && !timedOut) return value ?? undefined;
    this.close();
    if (timedOut) throw new HelperError(this.helper, "time", `it took over ${seconds} s`, task);
    if ("reply" in result) throw new HelperError(this.helper, "crash", String(error), task);
    if (result.ended.exitCode !== 0) throw errorOfRun(this.context, this.helper, result.ended, task);
    throw new HelperError(this.helper, "crash", "it ended the process and did not return a value", task);
  }
}

async function startHost(context: Context): Promise<Connection> {
  const source = join(kitRoot, "harness/judge/helpers/host/main.ts");
  const host = await build({ ...context, languages: BUILT_IN_LANGUAGES, onBuild: undefined }, source);
  return connect(context, (pipes, folder) => ({
    ...helperRequest(host, pipes, folder, Number.POSITIVE_INFINITY),
    cwd: process.cwd(),
    stdout: devNull,
  }));
}
