import { basename, join } from "node:path";
import { UsageError } from "../system/errors.ts";
import { isFolder, nameWithin, pathsIn } from "../system/files.ts";
import { breach, FOLDER_VERDICTS, folderRule, type Rule, rulesReader } from "./expectations.ts";
import type { Problem } from "./problem.ts";
import { findProgram } from "./programs.ts";
import type { Verdict } from "./verdict.ts";

export interface Submission {
  name: string;
  source: string;
  /** A file or a command line of the user's, the problem's own solution, or an example that comes with the problem. */
  kind: "file" | "command" | "solution" | "example";
  /** The verdicts that are as expected, the chief one first. */
  expected: Verdict[];
  /** With rules it is held to them over all its cases, and else to `expected` by its first failure. */
  rules?: Rule[];
  /** Why it is not to be judged. */
  refusal?: string;
}

const POLYGON_TAGS: Record<string, string | undefined> = {
  main: "accepted",
  "presentation-error": "wrong_answer",
};

/** What the user named on the command line, if anything. */
export function givenSubmission(file?: string, command?: string): Submission | undefined {
  if (file !== undefined && command !== undefined) throw new UsageError("give a solution or --command, not both");
  const source = file ?? command;
  return source === undefined
    ? undefined
    : { name: source, source, kind: file === undefined ? "command" : "file", expected: ["AC"] };
}

/** The problem's solution, then all under `submissions/`, or all that a Polygon package lists. */
export function submissionsOf(problem: Problem): Submission[] {
  const { folder, icpc, polygon } = problem;
  const example = (source: string, rules: Rule[] | string, isHeldToRules: boolean): Submission => {
    const named = { name: nameWithin(folder, source), source, kind: "example" } as const;
    if (typeof rules === "string")
      return { ...named, expected: [], refusal: `triekit does not read "${rules}" in submissions.yaml` };
    if (rules.length === 0)
      return { ...named, expected: [], refusal: "its folder or tag names no verdict that triekit knows" };
    const failing = rules.find(({ required }) => !required.includes("AC"));
    return { ...named, expected: failing?.required ?? ["AC"], rules: isHeldToRules ? rules : undefined };
  };

  const rulesOf = rulesReader(problem);
  const submissions = join(folder, "submissions");
  const examples = pathsIn(submissions)
    .filter(isFolder)
    .flatMap((group) =>
      pathsIn(group)
        .filter((source) => !basename(source).startsWith("-"))
        .map((source) => {
          const rules = rulesOf(nameWithin(submissions, source));
          const isUsual = JSON.stringify(rules) === JSON.stringify([folderRule(basename(group), false)]);
          if (icpc || !isUsual) return example(source, rules, true);
          return { ...example(source, rules, false), expected: FOLDER_VERDICTS[basename(group)] ?? [] };
        }),
    );
  const listed = (polygon?.solutions ?? []).map(({ source, tag }) => {
    const rule = folderRule(POLYGON_TAGS[tag] ?? tag.replaceAll("-", "_"), false);
    return example(source, rule ? [rule] : [], true);
  });
  const solution = findProgram(folder, "solution");
  return [
    ...(solution
      ? [
          {
            name: nameWithin(folder, solution),
            source: solution,
            kind: "solution",
            expected: ["AC"],
          } satisfies Submission,
        ]
      : []),
    ...examples,
    ...listed,
  ];
}

/** How its verdicts, in the order of the cases, are not as expected, if they are not. */
export function surpriseIn(
  { expected, rules }: Submission,
  results: { name: string; verdict: Verdict }[],
): string | undefined {
  if (results.some(({ verdict }) => verdict === "JE")) return "the checker failed";
  if (rules) return breach(rules, results);
  const first = results.find(({ verdict }) => verdict !== "AC")?.verdict ?? "AC";
  return expected.includes(first) ? undefined : `expected ${expected[0]}`;
}
