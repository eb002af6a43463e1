// Named pipes. A program opens one by its path, and the kit uses the other end as a stream.
import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { closeSync, constants, openSync } from "node:fs";
import { createServer, Socket } from "node:net";
import { join } from "node:path";
import { type Duplex, PassThrough } from "node:stream";
import { promisify } from "node:util";
import { MachineError } from "../system/errors.ts";
import { isWindows } from "../system/files.ts";

export interface Pipe {
  path: string;
  stream: Duplex;
  /** The kit also holds the program's end open, so that the pipe cannot break or end too early. This closes it. */
  release(): void;
}

/** The two pipes of one program, named from that program's point of view. */
export interface PipePair {
  stdin: Pipe;
  stdout: Pipe;
}

export async function openPipes(folder: string, name: string): Promise<PipePair> {
  if (isWindows) return { stdin: await windowsPipe("stdin"), stdout: await windowsPipe("stdout") };
  const stdinPath = join(folder, `${name}.stdin`);
  const stdoutPath = join(folder, `${name}.stdout`);
  const env = { PATH: `${process.env.PATH}:/usr/bin:/bin` };
  await promisify(execFile)("mkfifo", [stdinPath, stdoutPath], { env }).catch((error) => {
    throw new MachineError(`no pipe could be made in ${folder}: ${error.stderr || error.code}`);
  });
  return { stdin: posixPipe(stdinPath, "stdin"), stdout: posixPipe(stdoutPath, "stdout") };
}

function posixPipe(path: string, kind: keyof PipePair): Pipe {
  const readEnd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  const writeEnd = openSync(path, constants.O_WRONLY);
  const [kitEnd, programEnd] = kind === "stdin" ? [writeEnd, readEnd] : [readEnd, writeEnd];
  const stream = new Socket({ fd: kitEnd, readable: kind === "stdout", writable: kind === "stdin" });
  stream.on("error", () => {});
  return { path, stream, release: () => closeSync(programEnd) };
}

async function windowsPipe(kind: keyof PipePair): Promise<Pipe> {
  const path = `\\\\.\\pipe\\triekit-${randomUUID()}`;
  const stream = new PassThrough();
  let isConnected = false;
  const server = createServer({ pauseOnConnect: true }, (socket) => {
    isConnected = true;
    socket.on("error", () => {});
    stream.on("close", () => {
      if (!socket.destroyed) socket.destroySoon();
    });
    if (kind === "stdin") {
      stream.pipe(socket);
    } else {
      socket.on("close", () => stream.end());
      socket.pipe(stream);
    }
  });
  await once(server.listen(path), "listening");
  const close = (): void => {
    server.close();
    if (!isConnected) stream.end();
  };
  // If a program ends at once, we may hear of its end before we hear of its connection.
  const release = (): void => {
    if (isConnected) close();
    else setTimeout(close, 100);
  };
  return { path, stream, release };
}
