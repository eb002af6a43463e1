// Compiles one bundle, and then runs it for each request, all in this process. ../../server.ts describes the requests.
import { openSync, readFileSync, readSync, writeSync } from "node:fs";
import { compileFunction } from "node:vm";
import { GlobalState } from "./global-state.ts";
import { type Request, Run } from "./run.ts";

/** Each run defines its classes anew, and V8 learns from that to make slower code. After such a long run, that matters. */
const RECOMPILE_AFTER_MS = 20;

const [requestPipe, replyPipe, script] = process.argv.slice(2);
const requests = openSync(requestPipe, "r");
const replies = openSync(replyPipe, "r+");
const buffer = Buffer.allocUnsafe(1 << 16);
const code = readFileSync(script, "utf8");

function receiveLine(): string {
  const chunks: Buffer[] = [];
  while (!chunks.at(-1)?.includes("\n")) {
    const length = readSync(requests, buffer);
    if (length === 0) process.exit();
    chunks.push(Buffer.from(buffer.subarray(0, length)));
  }
  return String(Buffer.concat(chunks)).slice(0, -1);
}

function receiveRequest(): Request {
  const [folder, stdin, stdout, stderr, ...args] = receiveLine().split("\0");
  return { folder, stdin, stdout, stderr, args };
}

function compile(): CallableFunction {
  return compileFunction(code, ["exports", "require", "module", "__filename", "__dirname"], { filename: script });
}

function serve(): void {
  const state = new GlobalState();
  let program = compile();

  const runNext = (): void => {
    const request = receiveRequest();
    const startedAt = performance.now();
    new Run(state, script).start(program, request, (exitCode) => {
      const isReusable = state.restore();
      writeSync(replies, `${exitCode} 0 ${process.resourceUsage().maxRSS} ${Number(isReusable)}\n`);
      if (performance.now() - startedAt > RECOMPILE_AFTER_MS) program = compile();
      setImmediate(runNext);
    });
  };
  receiveLine();
  writeSync(replies, "ready\n");
  runNext();
}

serve();
