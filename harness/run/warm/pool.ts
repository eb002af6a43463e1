// Starts, reuses and replaces the servers of one program. Runs that happen at the same time each get their own server.
import { buildKitProgram } from "../../languages/build.ts";
import type { Program } from "../../languages/program.ts";
import { append } from "../../system/collections.ts";
import type { Context } from "../../system/context.ts";
import { ignoreHelperFailure } from "../../system/errors.ts";
import type { WarmServerInfo } from "../../system/language.ts";
import type { RunRequest, RunResult } from "../request.ts";
import { WarmServer } from "./server.ts";

interface PooledServer {
  server: WarmServer;
  runsLeft: number;
}

/** A server costs more than a new process. So a program gets no more of them if it has spoilt this many, and often. */
const MAX_SPOILT = { servers: 3, shareOfRuns: 0.25 };

export class ServerPool {
  isClosed = false;
  /** A server keeps the limits that it was started with, so these are listed by their limits. */
  private readonly idle = new Map<string, PooledServer[]>();
  private runs = 0;
  private spoiltServers = 0;

  constructor(
    private readonly context: Context,
    private readonly program: Program,
    private readonly info: WarmServerInfo,
  ) {}

  /** Returns undefined if the run needs a new process. */
  async run(request: RunRequest): Promise<RunResult | undefined> {
    if (this.isClosed) return undefined;
    const key = `${request.limits.memoryKiB} ${request.limits.outputBytes}`;
    const pooled = this.idle.get(key)?.pop() ?? (await this.startServer(request));
    if (!pooled) {
      this.close();
      return undefined;
    }

    const { server } = pooled;
    const result = await server.run(request, request.command.slice(this.commandLength));
    this.runs++;
    pooled.runsLeft--;
    if (server.state === "ready" && pooled.runsLeft > 0 && !this.isClosed) append(this.idle, key, pooled);
    else server.stop();
    if (server.state === "spoilt") this.countSpoiltServer();
    return result;
  }

  close(): void {
    this.isClosed = true;
    for (const { server } of [...this.idle.values()].flat()) server.stop();
    this.idle.clear();
  }

  private countSpoiltServer(): void {
    this.spoiltServers++;
    if (this.spoiltServers >= Math.max(MAX_SPOILT.servers, MAX_SPOILT.shareOfRuns * this.runs)) this.close();
  }

  /** The number of words in the program's command, before the arguments of a run. */
  private get commandLength(): number {
    return this.program.command(1).length;
  }

  /** The runtime gets the same flags as for a new process of the program. */
  private async startServer(request: RunRequest): Promise<PooledServer | undefined> {
    const { context, info } = this;
    const build = () => buildKitProgram(context, `run/warm/servers/${info.source}`).catch(ignoreHelperFailure);
    const serverProgram = await context.once(`warm server ${info.source}`, build);
    if (!serverProgram) return undefined;
    const command = request.command.slice(0, this.commandLength);
    const runtimeWords = command.slice(0, -info.programWords);
    const programWords = command.slice(-info.programWords);
    const serverWords = serverProgram.command(1).slice(-info.programWords);
    const commandWith = (pipes: string[]): string[] => [...runtimeWords, ...serverWords, ...pipes, ...programWords];
    const server = await WarmServer.start(context, commandWith, request);
    return server && { server, runsLeft: info.lifetime(this.runs) };
  }
}
