import { readFileSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import wordListPath from "word-list";
import { bestMeter } from "../../harness/run/meter.ts";

import { withScratch } from "../../harness/system/cleanup.ts";

export const englishWords = () => readFileSync(wordListPath, "utf8").trim().split("\n");

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** One run under the judge's meter, but with no watch on limits, which would take CPU time from it. */
export function measure(command, inputFile = devNull, cwd = process.cwd(), expectedCode = 0) {
  return withScratch(async (scratch) => {
    const streams = [inputFile, join(scratch, "output"), join(scratch, "errors")];
    const budget = { stackKiB: 8192, cpuMs: 1e9, memoryKiB: 1e9 };
    const { exitCode, wallMs, memoryKiB } = await (await bestMeter()).start({ command, cwd, streams, budget }).ended;
    if (exitCode !== expectedCode) throw new Error(`${command.join(" ")} failed: ${readFileSync(streams[2])}`);
    return { ms: wallMs, mib: memoryKiB / 1024, output: readFileSync(streams[1]) };
  });
}

/** Runs the two in turn, so that both meet the same load, and gives medians. */
export async function paired(pairs, ours, theirs) {
  const runs = [];
  for (let pair = 0; pair < pairs; pair++) runs.push([await ours(), await theirs()]);
  const side = (index) => ({
    ms: median(runs.map((pair) => pair[index].ms)),
    mib: median(runs.map((pair) => pair[index].mib)),
    output: runs[0][index].output,
  });
  return { ours: side(0), theirs: side(1), ratio: median(runs.map(([a, b]) => a.ms / b.ms)) };
}

/** A figure beside the most that it should be. */
export const against = (figure, most, decimals = 2) =>
  `${figure.toFixed(decimals)} (${figure <= most ? "target" : "MISSED"} ${Number(most.toFixed(2))})`;
