import { readFileSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import wordListPath from "word-list";
import { bestMeter } from "../../harness/run/meter.ts";
import { PROGRAM_ENV } from "../../harness/run/run.ts";
import { Streams } from "../../harness/run/streams.ts";
import { withScratch } from "../../harness/system/cleanup.ts";

export const englishWords = () => readFileSync(wordListPath, "utf8").trim().split("\n");

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** One run under the judge's meter, but with no watch on limits, which would take CPU time from it. */
export function measure(command, inputFile = devNull, cwd = undefined) {
  return withScratch(async (scratch) => {
    const meter = await bestMeter();
    const report = join(scratch, "report");
    const [file, ...args] = meter.wrap(command, { stackKiB: 8192, cpuMs: 1e9, memoryKiB: 1e9 }, report);
    const streams = new Streams(inputFile, scratch);
    await execa(file, args, { cwd, env: PROGRAM_ENV, extendEnv: false, stdio: streams.descriptors });
    const errors = streams.errorTail();
    streams.close();
    const { exitCode, wallMs, memoryKiB } = meter.read(report);
    if (exitCode !== 0) throw new Error(`${command.join(" ")} failed: ${errors}`);
    return { ms: wallMs, mib: memoryKiB / 1024, output: readFileSync(streams.outputFile) };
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
