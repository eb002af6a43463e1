// The child process that runs a helper's exported functions. The kit builds it like any TypeScript program.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { openChildPipes } from "../../../run/child-pipes.ts";
import type { ArbitraryInputs, SamplePosition } from "./arbitrary.ts";

const pipes = openChildPipes(process.argv[2], process.argv[3]);
let helper: Record<string, unknown> = {};
let arbitrary: ArbitraryInputs | undefined;

function receive(): { name: keyof HostCalls; argument: never } {
  return JSON.parse(pipes.receiveLine());
}

function send(reply: { value?: unknown; error?: string }): void {
  pipes.sendLine(JSON.stringify(reply));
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
  if (arbitrary) return arbitrary;
  const { ArbitraryInputs } = await import("./arbitrary.ts");
  arbitrary = new ArbitraryInputs(helper);
  return arbitrary;
}

const cases = (): Record<string, unknown> => (helper.cases ?? {}) as Record<string, unknown>;

/** The calls that module-process.ts can make. */
export type HostCalls = typeof CALLS;

const CALLS = {
  load(script: string): void {
    helper = createRequire(script)(script);
  },
  async expectedOutput(input: string): Promise<string> {
    const output = await call("expectedOutput", helper.expectedOutput, input);
    return String(Buffer.from(asText(output)));
  },
  async whyIllegal(input: string): Promise<string | undefined> {
    const reason = await call("whyIllegal", helper.whyIllegal, input);
    return reason ? String(reason) : undefined;
  },
  caseNames: (_: null): string[] => Object.keys(cases()),
  async writeCase({ name, file }: { name: string; file: string }): Promise<void> {
    const input = await call(`cases.${name}`, cases()[name]);
    writeFileSync(file, asText(input));
  },
  sample: async (position: SamplePosition): Promise<string> => (await arbitraryInputs()).sample(position),
  /** Each smaller candidate is a reply. The kit then calls this again, to say whether that one still fails. */
  async shrink(argument: SamplePosition | boolean): Promise<string | undefined> {
    const inputs = await arbitraryInputs();
    inputs.shrink(argument as SamplePosition, (candidate) => {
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
      send({ value: await CALLS[name](argument) });
    } catch (error) {
      send({ error: String((error as Error)?.message ?? error) });
    }
  }
}

serve();
