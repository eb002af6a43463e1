import { guessFormat } from "../format/guess/guess.ts";
import { withUserConfig } from "../languages/user-config.ts";
import { importProblem } from "../problem/create/companion.ts";
import type { Context } from "../system/context.ts";
import { COMPANION_PORTS, serve } from "../system/server.ts";
import type { CommandResult } from "./command.ts";
import { extensionOf } from "./new.ts";

/** The server keeps running after this function has returned. */
export async function run(base: Context, _: string[], flags: { port?: number; lang: string }): Promise<CommandResult> {
  const context = await withUserConfig(base);
  const extension = extensionOf(context, flags.lang);
  const accept = (body: unknown): void => importProblem(context, body, extension, guessAsComments);
  const port = await serve(context, flags.port ?? COMPANION_PORTS[0], accept);
  const messages = [
    `Listening on localhost:${port}. Click Competitive Companion on a problem or a contest; Ctrl-C stops.`,
  ];
  if (!COMPANION_PORTS.includes(port)) messages.push(`Add ${port} to the custom ports in the extension's options.`);
  return { messages };
}

/** A guess is written as comments, so that `judge` and `validate` never take it for the truth. */
function guessAsComments(inputs: string[]): string | undefined {
  const guess = guessFormat(inputs);
  if (!guess) return undefined;
  const advice = [
    "The lines below are a guess from the samples. To use them, remove their # marks, and copy the real bounds from the",
    "statement. triekit's docs/input-format.md describes the language.",
  ];
  const adviceLines = advice.map((line) => `## ${line}`);
  const formatLines = guess.text.split("\n").map((line) => `# ${line}`);
  return [...adviceLines, ...formatLines, ""].join("\n");
}
