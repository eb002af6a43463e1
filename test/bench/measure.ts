import { readFileSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";
import wordListPath from "word-list";
import { BUILT_IN_LANGUAGES } from "../../harness/languages/table.ts";
import { runLimits } from "../../harness/run/program.ts";
import { meterOf } from "../../harness/run/run.ts";
import { createContext } from "../../harness/system/context.ts";
import { Terminal } from "../../harness/system/terminal.ts";

export const context = createContext(new Terminal(process), BUILT_IN_LANGUAGES);

export const englishWords = () => readFileSync(wordListPath, "utf8").trim().split("\n");

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs a command once under the judge's meter, with limits that it never reaches. */
export function measure(command, stdin = devNull, cwd = process.cwd(), expectedCode = 0) {
  return context.cleanup.withTempFolder(async (folder) => {
    const [stdout, stderr] = [join(folder, "output"), join(folder, "errors")];
    const limits = { ...runLimits(1e6, 1e6, 1e6), stackKiB: 8192 };
    const meter = await meterOf(context);
    const { exitCode, wallMs, memoryKiB } = await meter.start({ command, cwd, stdin, stdout, stderr, limits }).ended;
    if (exitCode !== expectedCode) throw new Error(`${command.join(" ")} failed: ${readFileSync(stderr)}`);
    return { ms: wallMs, mib: memoryKiB / 1024, output: readFileSync(stdout) };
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
  return { ours: side(0), theirs: side(1), ratio: side(0).ms / side(1).ms };
}

/** A figure beside the most that it should be. */
export const against = (figure, most, decimals = 2) =>
  `${figure.toFixed(decimals)} (${figure <= most ? "target" : "MISSED"} ${Number(most.toFixed(2))})`;
