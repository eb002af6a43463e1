// Named pipes, which are real pipes to the program that opens them by their path, and streams to us.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { closeSync, constants, openSync } from "node:fs";
import { createServer, Socket } from "node:net";
import { join } from "node:path";
import { type Duplex, PassThrough } from "node:stream";
import { execa } from "execa";
import { MachineError } from "../system/errors.ts";
import { isWindows } from "../system/files.ts";

export interface Pipe {
  path: string;
  stream: Duplex;
  /** Lets go of the program's end, which we hold too so that the pipe never breaks or ends before its time. */
  release(): void;
}

/** Whether the program reads from the pipe or writes to it. */
type Use = "reads" | "writes";

export async function openPipes(folder: string, uses: Use[]): Promise<Pipe[]> {
  if (isWindows) return Promise.all(uses.map(windowsPipe));
  const paths = uses.map((_, index) => join(folder, `pipe${index}`));
  const { failed, stderr, code } = await execa("mkfifo", paths, {
    reject: false,
    env: { PATH: `${process.env.PATH}:/usr/bin:/bin` },
  });
  if (failed) throw new MachineError(`no pipe could be made in ${folder}: ${stderr || code}`);
  return uses.map((use, index) => posixPipe(paths[index], use));
}

function posixPipe(path: string, use: Use): Pipe {
  const reading = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  const writing = openSync(path, constants.O_WRONLY);
  const [ours, held] = use === "reads" ? [writing, reading] : [reading, writing];
  const stream = new Socket({ fd: ours, readable: use === "writes", writable: use === "reads" }).on("error", () => {});
  return { path, stream, release: () => closeSync(held) };
}

async function windowsPipe(use: Use): Promise<Pipe> {
  const path = `\\\\.\\pipe\\triekit-${randomUUID()}`;
  const stream = new PassThrough();
  let isConnected = false;
  const server = createServer({ pauseOnConnect: true }, (socket) => {
    isConnected = true;
    socket.on("error", () => {});
    stream.on("close", () => socket.destroyed || socket.destroySoon());
    if (use === "reads") stream.pipe(socket);
    else socket.on("close", () => stream.end()).pipe(stream);
  });
  await once(server.listen(path), "listening");
  const close = (): void => {
    server.close();
    if (!isConnected) stream.end();
  };
  // A program that ends at once may be reported before its connection is.
  return { path, stream, release: () => (isConnected ? close() : void setTimeout(close, 100)) };
}
