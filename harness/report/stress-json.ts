// The JSON report of `stress` and `shrink`.
import type { Growth } from "../stress/growth.ts";
import type { SearchStats } from "../stress/search.ts";
import { checksAnswers, type Session } from "../stress/session.ts";
import type { Failure } from "../stress/tester.ts";
import { decodeText } from "../system/text.ts";
import { compilerWarnings } from "./failure.ts";
import { describeGrowth } from "./growth.ts";
import { causeFields, toJson, wholeMs } from "./json.ts";
import type { JsonFailure, JsonGrowth, JsonSearch } from "./json-types.ts";
import { isIntermittent, keepInputs, nameKind, type StressResult } from "./stress.ts";

export function stressJson(session: Session, stress: StressResult): string {
  const { search, failure, caveat, saved } = stress;
  return toJson(session.context, {
    ...(search && searchFields(search)),
    failure: failure ? failureFields(session, stress, failure) : null,
    unconfirmedInputFiles: session.tester.unconfirmedFiles,
    caveat,
    saved,
    checkedAnswers: checksAnswers(session),
    guessedFormat: session.formats.guess?.text,
  });
}

function searchFields(search: SearchStats): JsonSearch {
  const { seed, cases, runs, largestBytes, fullSize, exhaustive, outOfTime, peak } = search;
  const fullSizePeak = peak ? { cpuMs: wholeMs(peak.cpuMs), memoryKiB: peak.memoryKiB ?? null } : null;
  return { seed, cases, runs, largestBytes, fullSize, exhaustive, outOfTime, fullSizePeak, distinct: runs };
}

function failureFields(session: Session, stress: StressResult, { input, answer, result }: Failure): JsonFailure {
  const { context, solution, formats } = session;
  const { first, growth } = stress;
  const { inputFile, originalInputFile, closerInputFile } = keepInputs(session, stress);
  return {
    verdict: result.verdict,
    input: String(input),
    inputFile,
    originalInputFile,
    closerInputFile,
    beyondSamples: formats.guess?.differencesOf(decodeText(input)),
    growth: growth && growthFields(growth),
    kind: first?.fullSize && nameKind(first.fullSize.kind),
    intermittent: isIntermittent(stress),
    expected: String(answer ?? ""),
    hasAnswer: answer !== undefined,
    actual: result.output ?? "",
    warnings: compilerWarnings(context, solution, result),
    ...causeFields(context, result, solution),
  };
}

function growthFields(growth: Growth): JsonGrowth {
  const counts = growth.quantities.map(({ name, value }) => ({ name, value }));
  const timings = growth.measurements.map(({ size, run }) => ({
    size,
    ms: run?.cpuMs || run?.wallMs,
    memoryKiB: run?.memoryKiB ?? null,
  }));
  return { counts, timings, summary: describeGrowth(growth) };
}
