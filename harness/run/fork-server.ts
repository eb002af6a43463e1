// Python takes longer to start than to run a tiny input. So one interpreter stays, and forks for each run.
// The usual meter runs that interpreter. It enforces the memory limit, and ends everything at a stop.
import { devNull } from "node:os";
import { join } from "node:path";
import type { Program } from "../languages/program.ts";
import type { Context } from "../system/context.ts";
import { isWindows } from "../system/files.ts";
import { kitRoot } from "../system/paths.ts";
import { remove } from "../system/writing.ts";
import { type Connection, connect } from "./connection.ts";
import { exitStatus } from "./exit-status.ts";
import { type Measurement, type MeteredRun, stopLimits } from "./meter/meter.ts";
import type { Running, RunRequest } from "./request.ts";
import { meterOf } from "./run.ts";

/** With the user's own `run` command, the language has no Python build. */
export function canFork({ language }: Program): boolean {
  return language?.build === "python" && !isWindows;
}

/** Does the work of a meter. Runs that happen at the same time each get their own server. */
export function startFork(context: Context, { source = "" }: Program, request: RunRequest): MeteredRun {
  const idle = context.once(`servers ${source} ${request.limits.memoryKiB}`, (): Connection[] => []);
  let running: Running | undefined;
  const measure = async (): Promise<Measurement> => {
    const server = idle.pop() ?? (await startServer(context, source, request));
    running = server;
    const measurement = await runFork(server, source, request);
    running = undefined;
    if (measurement?.wasStopped === false) idle.push(server);
    if (measurement) return measurement;
    context.cleanup.throwIfInterrupted();
    for (const file of [request.stdout, request.stderr]) remove(file);
    const fresh = (await meterOf(context)).start(request);
    running = fresh;
    return fresh.ended;
  };
  return { stop: () => running?.stop(), ended: measure() };
}

function startServer(context: Context, source: string, { command, limits, env }: RunRequest): Promise<Connection> {
  const interpreter = command.slice(0, command.indexOf(source));
  return connect(context, (pipes, folder) => ({
    command: [...interpreter, join(kitRoot, "harness/run/fork-server.py"), ...pipes, source],
    limits: { ...limits, cpuMs: Infinity, wallMs: Infinity },
    env: { ...env, LD_BIND_NOW: "1" }, // Otherwise each fork would look up the same functions of the C library again.
    ...{ cwd: folder, stdin: devNull, stdout: devNull, stderr: join(folder, "server.err") },
  }));
}

/** Returns undefined if the server has ended for no reason that we know. */
async function runFork(server: Connection, source: string, request: RunRequest): Promise<Measurement | undefined> {
  const { command, cwd, stdin, stdout, stderr } = request;
  const { cpuMs, wallMs: maxWallMs, outputBytes } = stopLimits(request.limits);
  const args = command.slice(command.indexOf(source) + 1);
  const fields = [cpuMs / 1000, Math.ceil(outputBytes) + 1, cwd, stdin, stdout, stderr, ...args];
  const startedAt = performance.now();
  const reply = await server.send(fields.join("\0"), maxWallMs + 2);
  const wallMs = performance.now() - startedAt;
  if (typeof reply !== "string")
    return reply.wasStopped ? { signal: "SIGKILL", wasStopped: true, wallMs, memoryKiB: reply.memoryKiB } : undefined;
  const [exitCode, signal, seconds, peak] = reply.split(" ").map(Number);
  const memoryKiB = process.platform === "darwin" ? peak / 1024 : peak;
  return { ...exitStatus(exitCode, signal), cpuMs: 1000 * seconds, wallMs, memoryKiB, wasStopped: false };
}
