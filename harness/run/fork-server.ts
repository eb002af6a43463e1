// Python takes longer to start than to run a tiny input. So one interpreter stays, and forks for each run.
// The usual meter runs that interpreter. It enforces the memory limit, and ends everything at a stop.
import { devNull } from "node:os";
import { join } from "node:path";
import type { Program } from "../languages/program.ts";
import type { Context } from "../system/context.ts";
import { isWindows, remove } from "../system/files.ts";
import { kitRoot } from "../system/paths.ts";
import { type Connection, connect } from "./connection.ts";
import { exitStatus } from "./exit-status.ts";
import { type Measurement, type Meter, stopLimits } from "./meter/meter.ts";
import type { RunRequest } from "./request.ts";
import { meterOf } from "./run.ts";

const UNLIMITED = Number.POSITIVE_INFINITY;

/** With the user's own `run` command, the language has no Python build. */
export function canFork({ language }: Program): boolean {
  return language?.build === "python" && !isWindows;
}

/** Runs that happen at the same time each get their own server. */
export function forkingMeter(context: Context, { source = "" }: Program): Meter {
  return {
    start(request) {
      const idle = context.once(`servers ${source} ${request.limits.memoryKiB}`, (): Connection[] => []);
      let stop = (): void => {};
      const measure = async (): Promise<Measurement> => {
        const server = idle.pop() ?? (await startServer(context, source, request));
        stop = server.stop;
        const measurement = await runFork(server, source, request);
        stop = () => {};
        if (measurement?.wasStopped === false) idle.push(server);
        if (measurement) return measurement;
        context.cleanup.throwIfInterrupted();
        for (const file of [request.stdout, request.stderr]) remove(file);
        const fresh = (await meterOf(context)).start(request);
        stop = fresh.stop;
        return fresh.ended;
      };
      return { stop: () => stop(), ended: measure() };
    },
  };
}

function startServer(context: Context, source: string, { command, limits, env }: RunRequest): Promise<Connection> {
  const interpreter = command.slice(0, command.indexOf(source));
  return connect(context, (pipes, folder) => ({
    command: [...interpreter, join(kitRoot, "harness/run/fork-server.py"), ...pipes, source],
    limits: { ...limits, cpuMs: UNLIMITED, wallMs: UNLIMITED },
    ...{ cwd: folder, env, stdin: devNull, stdout: devNull, stderr: join(folder, "server.err") },
  }));
}

/** Returns undefined if the server has ended for no reason that we know. */
async function runFork(server: Connection, source: string, request: RunRequest): Promise<Measurement | undefined> {
  const { command, cwd, stdin, stdout, stderr } = request;
  const { cpuMs, wallMs: maxWallMs, outputBytes } = stopLimits(request.limits);
  const args = command.slice(command.indexOf(source) + 1);
  const fields = [cpuMs / 1000, Math.ceil(outputBytes) + 1, cwd, stdin, stdout, stderr, ...args];
  const startedAt = performance.now();
  const timer = setTimeout(server.stop, Math.min(maxWallMs + 2, 2 ** 31 - 1));
  const result = await server.send(fields.join("\0")).finally(() => clearTimeout(timer));
  const wallMs = performance.now() - startedAt;
  if ("ended" in result) {
    const { wasStopped, memoryKiB } = result.ended;
    return wasStopped ? { signal: "SIGKILL", wasStopped, wallMs, memoryKiB } : undefined;
  }
  const [exitCode, signal, seconds, peak] = result.reply.split(" ").map(Number);
  const memoryKiB = process.platform === "darwin" ? peak / 1024 : peak;
  return { ...exitStatus(exitCode, signal), cpuMs: 1000 * seconds, wallMs, memoryKiB, wasStopped: false };
}
