// The inputs that a guess is made from, and that the search changes.
import { MAX_READ_BYTES } from "../format/read.ts";
import { sizeOf } from "../system/files.ts";
import { decodeText, readInputFile } from "../system/text.ts";
import type { InputSource } from "./inputs/source.ts";

const MAX_FILES = 30;
const MAX_BYTES = 300_000;
const GENERATED = { count: 20, seconds: 5 };

/** Reads the smallest files, as many as can be guessed from quickly. It always reads at least one. */
export function examplesFromFiles(files: string[]): string[] {
  const sorted = [...new Set(files)].filter(sizeOf).sort((a, b) => sizeOf(a) - sizeOf(b));
  const examples: string[] = [];
  let totalBytes = 0;
  for (const file of sorted.slice(0, MAX_FILES)) {
    totalBytes += sizeOf(file);
    const maxBytes = examples.length === 0 ? MAX_READ_BYTES : MAX_BYTES;
    if (totalBytes > maxBytes) break;
    examples.push(String(readInputFile(file)));
  }
  return examples;
}

export async function examplesFromGenerator(source: InputSource): Promise<string[]> {
  const examples: string[] = [];
  const deadline = performance.now() + 1000 * GENERATED.seconds;
  for (let index = 0, total = 0; index < GENERATED.count; index++) {
    if (total >= MAX_BYTES || performance.now() > deadline) break;
    const input = (await source.generate(index))?.input;
    total += input?.length ?? 0;
    if (input) examples.push(decodeText(input));
  }
  return examples;
}
