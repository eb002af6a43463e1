import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type CaseResult, type Contestant, judgeCase } from "../judge/case.ts";
import { type DebugBuild, explain } from "../judge/explain.ts";
import type { Referee } from "../judge/referee.ts";
import type { Case } from "../problem/cases.ts";
import { type CaseSettings, madeUpSettings } from "../problem/groups.ts";
import type { Budget } from "../run/launch.ts";
import { withScratch } from "../system/cleanup.ts";
import { UsageError } from "../system/errors.ts";

export interface Failure {
  input: Buffer;
  /** Missing if the failure needed none, and none could be had. */
  expected?: Buffer;
  result: CaseResult;
}

/** Judges the solution on made-up inputs. */
export class Trial {
  /** The longest that a run took which did not fail. */
  slowestPassMs = 0;

  /** `settings` are those of the case that the inputs come from, if there is one. */
  constructor(
    readonly contestant: Contestant,
    readonly referee: Referee,
    private readonly settings: CaseSettings & Pick<Case, "files"> = madeUpSettings(referee.problem),
  ) {}

  /** With no `expected`, only limits and crashes count. `haste` lowers some of the limits. */
  attempt(input: Buffer, expected?: Buffer, haste?: Partial<Budget>): Promise<Failure | undefined> {
    const contestant = { ...this.contestant, budget: { ...this.contestant.budget, ...haste } };
    return this.withCase(input, expected, async (testCase, referee) => {
      const result = await judgeCase(contestant, testCase, referee);
      if (result.verdict === "JE") throw new UsageError(result.message);
      if (result.verdict !== "AC") return { input, expected, result };
      this.slowestPassMs = Math.max(this.slowestPassMs, result.cpuMs ?? result.wallMs);
      return undefined;
    });
  }

  explained(failure: Failure, debugBuild: DebugBuild): Promise<Failure> {
    return this.withCase(failure.input, failure.expected, async (testCase, referee) => ({
      ...failure,
      result: await explain({ ...failure.result, testCase }, this.contestant, referee, debugBuild),
    }));
  }

  private withCase<Result>(
    input: Buffer,
    expected: Buffer | undefined,
    work: (testCase: Case, referee: Referee) => Promise<Result>,
  ): Promise<Result> {
    return withScratch((scratch) => {
      const [inputFile, answerFile] = [join(scratch, "stress.in"), join(scratch, "stress.ans")];
      writeFileSync(inputFile, input);
      writeFileSync(answerFile, expected ?? "");
      return work(
        { ...this.settings, name: "stress", inputFile, answerFile },
        { ...this.referee, takesAnyOutput: expected === undefined },
      );
    });
  }
}
