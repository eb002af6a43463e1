import { once } from "node:events";
import { createServer, type IncomingMessage, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import type { Context } from "./context.ts";
import { ignoringErrors, UsageError } from "./errors.ts";

/** Competitive Companion posts to each of these. */
export const COMPANION_PORTS = [10043, 27121, 10045, 10042, 6174, 4244, 1327];

const MAX_BODY_BYTES = 16 << 20;

/** The server rejects a request with this status. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/**
 * Listens on both loopback addresses, because `localhost` can mean IPv4 or IPv6. Returns the port. `accept` receives
 * the parsed JSON body of each request.
 */
export async function serve({ terminal }: Context, port: number, accept: (body: unknown) => void): Promise<number> {
  const answer: RequestListener = async (request, response) => {
    try {
      accept(await readJson(request));
      response.end();
    } catch (error) {
      const { message, status = 500 } = error as HttpError;
      terminal.log(`refused a request: ${message}`);
      response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(`${message}\n`);
    }
  };
  const listenOn = async (host: string, port: number): Promise<Server> => {
    const server = createServer(answer).listen(port, host);
    await once(server, "listening");
    return server;
  };
  let ipv4: Server | undefined;
  try {
    ipv4 = await listenOn("127.0.0.1", port);
    const bound = (ipv4.address() as AddressInfo).port;
    await listenOn("::1", bound).catch((error) => {
      if (error.code === "EADDRINUSE") throw error; // Any other error means that there is no IPv6 here.
    });
    return bound;
  } catch (error) {
    ipv4?.close();
    if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    const others = COMPANION_PORTS.filter((other) => other !== port).join(", ");
    throw new UsageError(`port ${port} is in use: close the program that has it, or give --port with one of ${others}`);
  }
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  // Any page in the browser can post to localhost, but none can hide or forge its origin.
  const { origin } = request.headers;
  if (origin !== undefined && !/^(chrome|moz|safari-web|ms-browser)-extension:\/\//.test(origin))
    throw new HttpError(403, `the request comes from a web page, ${origin}`);
  if (request.method !== "POST") throw new HttpError(405, `expected POST, found ${request.method}`);

  const tooLarge = new HttpError(413, "the body is over the limit of 16 MiB");
  if (Number(request.headers["content-length"]) > MAX_BODY_BYTES) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > MAX_BODY_BYTES) break;
    chunks.push(chunk);
  }
  request.resume(); // The rest of the body is discarded, so that the sender can read the response.
  if (size > MAX_BODY_BYTES) throw tooLarge;
  const body = ignoringErrors(() => JSON.parse(String(Buffer.concat(chunks))));
  if (body === undefined) throw new HttpError(400, "the body is not JSON");
  return body;
}
