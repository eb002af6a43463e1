// The child process that runs a helper's exported functions. The kit builds it like any TypeScript program.
import { openSync, readSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { ArbitraryInputs } from "./arbitrary.ts";
import type { HostCalls, HostReply, HostRequest } from "./protocol.ts";

const requests = openSync(process.argv[2], "r");
const replies = openSync(process.argv[3], "r+");
const buffer = Buffer.allocUnsafe(1 << 16);
let helper: Record<string, unknown> = {};
let arbitrary: ArbitraryInputs | undefined;

function receive(): HostRequest {
  const chunks: Buffer[] = [];
  while (!chunks.at(-1)?.includes("\n")) {
    const length = readSync(requests, buffer);
    if (length === 0) process.exit();
    chunks.push(Buffer.from(buffer.subarray(0, length)));
  }
  return JSON.parse(String(Buffer.concat(chunks)));
}

function send(reply: HostReply): void {
  writeFileSync(replies, `${JSON.stringify(reply)}\n`);
}

function call(name: string, exported: unknown, ...args: unknown[]): unknown {
  if (typeof exported !== "function") throw new Error(`expected ${name} to be a function, found ${typeof exported}`);
  return exported(...args);
}

function asText(value: unknown): string | Uint8Array {
  if (typeof value === "string" || value instanceof Uint8Array) return value;
  throw new Error(`expected it to return a string, found ${typeof value}`);
}

/** fast-check is slow to load, so it is imported only for a generator that uses it. */
async function arbitraryInputs(): Promise<ArbitraryInputs> {
  arbitrary ??= new (await import("./arbitrary.ts")).ArbitraryInputs(helper);
  return arbitrary;
}

const cases = (): Record<string, unknown> | undefined => helper.cases as Record<string, unknown> | undefined;

const CALLS: Omit<HostCalls, "nextCandidate"> = {
  load(script) {
    helper = createRequire(script)(script);
  },
  async expectedOutput(input) {
    return String(Buffer.from(asText(await call("expectedOutput", helper.expectedOutput, input))));
  },
  async whyIllegal(input) {
    const reason = await call("whyIllegal", helper.whyIllegal, input);
    return reason ? String(reason) : undefined;
  },
  caseNames: () => (cases() ? Object.keys(cases() ?? {}) : undefined),
  writeCase: async ({ name, file }) => writeFileSync(file, asText(await call(`cases.${name}`, cases()?.[name]))),
  sample: async (position) => (await arbitraryInputs()).sample(position),
  async shrink(position) {
    // Each candidate is sent as a reply, and the kit's answer arrives as a `nextCandidate` request.
    await (await arbitraryInputs()).shrink(position, (candidate) => {
      send({ value: candidate });
      return receive().argument === true;
    });
    return undefined;
  },
};

async function serve(): Promise<void> {
  for (;;) {
    const { name, argument } = receive();
    try {
      send({ value: (await CALLS[name as keyof typeof CALLS](argument as never)) ?? null });
    } catch (error) {
      send({ error: String((error as Error)?.message ?? error) });
    }
  }
}

serve();
