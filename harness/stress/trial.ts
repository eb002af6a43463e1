import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type CaseResult, type Contestant, judgeCase } from "../judge/case.ts";
import type { Check } from "../judge/checker.ts";
import { caseSettings } from "../problem/cases.ts";
import type { Problem } from "../problem/problem.ts";
import { withScratch } from "../system/cleanup.ts";
import { UsageError } from "../system/errors.ts";
import { readStart } from "../system/files.ts";

export interface Failure {
  input: Buffer;
  expected: Buffer;
  actual: string;
  result: CaseResult;
  /** A TLE by the limit for shrinking, which the real limit has yet to confirm. */
  underShortLimit: boolean;
}

const MOST_OUTPUT_BYTES = 1 << 16;

/** Judges the solution on one input after another, with the brute force's answers. */
export class Trial {
  /** Shrinking asks about the same input many times. */
  private readonly known = new Map<string, Failure | undefined>();
  private slowestPassMs = 0;

  constructor(
    private readonly problem: Problem,
    private readonly contestant: Contestant,
    private readonly check: Check,
    private readonly answer: (input: Buffer, context: string) => Promise<Buffer>,
  ) {}

  /** `shrinking` is the failure that this input is a smaller form of. */
  async attempt(input: Buffer, shrinking?: Failure): Promise<Failure | undefined> {
    if (!shrinking) return this.judge(input, false);
    const key = input.toString("latin1");
    if (!this.known.has(key))
      this.known.set(key, input.equals(shrinking.input) ? shrinking : await this.judge(input, true));
    return this.known.get(key);
  }

  private async judge(input: Buffer, hurried: boolean): Promise<Failure | undefined> {
    const expected = await this.answer(input, ` on the input ${JSON.stringify(String(input.subarray(0, 200)))}`);
    // Waiting out the real limit for each step towards a small endless loop would take minutes.
    const { limits, program } = this.contestant;
    const patienceMs = hurried ? Math.max(program.language?.runtime ? 400 : 100, 3 * this.slowestPassMs) : undefined;
    const isShort = patienceMs !== undefined && patienceMs < 1000 * limits.seconds;

    return withScratch(async (scratch) => {
      const [inputFile, answerFile] = [join(scratch, "stress.in"), join(scratch, "stress.ans")];
      writeFileSync(inputFile, input);
      writeFileSync(answerFile, expected);
      const groups = ["test_group.yaml", "testdata.yaml"].map((name) => join(this.problem.folder, "data/secret", name));
      const testCase = { name: "stress", inputFile, answerFile, ...caseSettings(this.problem, groups) };
      let actual = "";
      const contestant = { ...this.contestant, wallMs: isShort ? patienceMs : undefined };
      const result = await judgeCase(contestant, testCase, this.check, (outputFile) => {
        actual = readStart(outputFile, MOST_OUTPUT_BYTES);
      });
      if (result.verdict === "JE") throw new UsageError(result.message);
      if (result.verdict !== "AC")
        return { input, expected, actual, result, underShortLimit: isShort && result.broke === "wall" };
      this.slowestPassMs = Math.max(this.slowestPassMs, result.wallMs);
      return undefined;
    });
  }
}
