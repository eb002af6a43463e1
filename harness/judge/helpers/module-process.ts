// A TypeScript or JavaScript helper can export functions. They run in a child process that answers many calls, because
// a new Node process for each input would be slow. host/main.ts is the program of that child.
import { devNull } from "node:os";
import { join } from "node:path";
import { buildKitProgram } from "../../languages/build.ts";
import { SCRIPT } from "../../languages/program.ts";
import { type Connection, connect } from "../../run/connection.ts";
import { HELPER_SECONDS, helperRequest } from "../../run/program.ts";
import type { Context } from "../../system/context.ts";
import { errorOfRun, type Helper, HelperError } from "./helper.ts";
import type { HostCalls } from "./host/main.ts";

export interface CallOptions {
  /** What the call is for, in the words of an error message. */
  task?: string;
  seconds?: number;
  /** Whether the answer may come from a process that has answered other calls. */
  mayBeWarm?: boolean;
}

type Reply<Name extends keyof HostCalls> = Promise<Awaited<ReturnType<HostCalls[Name]>>>;

export type Call = ModuleProcess["call"];

/** The process starts at the first call, and starts again after a crash or a time-out. */
export class ModuleProcess {
  private connection?: Connection;
  private lastCall: Promise<unknown> = Promise.resolve();

  /**
   * With `cpuSeconds`, the meter limits the process as it does a plain program, so the load of the machine does not
   * matter. Without it, the process may live for a whole search, and the clock limits each call.
   */
  constructor(
    private readonly context: Context,
    private readonly helper: Helper,
    private readonly cpuSeconds?: number,
  ) {}

  /** Calls run one at a time. */
  call<Name extends keyof HostCalls>(
    name: Name,
    argument: Parameters<HostCalls[Name]>[0],
    options: CallOptions = {},
  ): Reply<Name> {
    const { task, seconds = HELPER_SECONDS } = options;
    if (!options.mayBeWarm) return this.inNewProcess((call) => call(name, argument, { task }), seconds);
    const result = this.lastCall.then(async () => {
      const isWarm = this.connection !== undefined;
      try {
        return await this.startAndSend(name, argument, options);
      } catch (error) {
        // An earlier call may have caused the crash. Shrinking is a series of calls, and cannot start again in the middle.
        const deservesNewProcess =
          isWarm && name !== "shrink" && error instanceof HelperError && error.reason === "crash";
        if (!deservesNewProcess) throw error;
        return this.startAndSend(name, argument, options);
      }
    });
    this.lastCall = result.catch(() => {});
    return result as Reply<Name>;
  }

  /** The calls of `work` share a new process, which has none of the global variables that earlier calls have changed. */
  async inNewProcess<Result>(work: (call: Call) => Promise<Result>, cpuSeconds?: number): Promise<Result> {
    const process = new ModuleProcess(this.context, this.helper, cpuSeconds);
    const call: Call = (name, argument, options) => process.call(name, argument, { ...options, mayBeWarm: true });
    return work(call).finally(() => process.close());
  }

  private close(): void {
    this.connection?.stop();
    this.connection = undefined;
  }

  private async startAndSend(name: string, argument: unknown, options: CallOptions): Promise<unknown> {
    if (!this.connection) await this.start();
    return this.send(name, argument, options);
  }

  private async start(): Promise<void> {
    const host = await buildKitProgram(this.context, "judge/helpers/host/main.ts");
    this.connection = await connect(this.context, (pipes, folder) => ({
      ...helperRequest(host, pipes, folder, this.cpuSeconds ?? Infinity),
      cwd: process.cwd(),
      stdout: devNull,
    }));
    await this.send("load", join(this.helper.build.folder, SCRIPT), {});
  }

  private async send(
    name: string,
    argument: unknown,
    { task, seconds = HELPER_SECONDS }: CallOptions,
  ): Promise<unknown> {
    const { context, helper, connection } = this;
    const maxMs = this.cpuSeconds === undefined ? 1000 * seconds : undefined;
    const reply = await (connection as Connection).send(JSON.stringify({ name, argument }), maxMs);
    if (typeof reply === "string") {
      const { value, error } = JSON.parse(reply);
      if (error === undefined) return value;
      this.close();
      throw new HelperError(helper, "crash", error, task);
    }
    this.close();
    if (reply.wasStopped && !reply.exceeded) throw new HelperError(helper, "time", `it took over ${seconds} s`, task);
    if (reply.exitCode !== 0) throw errorOfRun(context, helper, reply, task);
    throw new HelperError(helper, "crash", "it ended the process and did not return a value", task);
  }
}
