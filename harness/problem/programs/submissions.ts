import { basename, join } from "node:path";
import * as v from "valibot";
import type { Context } from "../../system/context.ts";
import { UsageError } from "../../system/errors.ts";
import { pathsIn, relativeName } from "../../system/files.ts";
import { mapping, readYaml } from "../../system/yaml.ts";
import { globMatcher } from "../inventory/exclude.ts";
import { sourcesIn } from "../inventory/scan.ts";
import type { Expectation, Submission } from "../problem.ts";
import { ACCEPTED, ANY_VERDICT, expectationOfFolder, ICPC_VERDICTS, selects } from "./expectations.ts";
import { findProgram } from "./roles.ts";

/** The submission that the user named on the command line, if there is one. */
export function userSubmission(file?: string, command?: string): Submission | undefined {
  if (file !== undefined && command !== undefined) throw new UsageError("give a solution or --command, not both");
  const source = file ?? command;
  if (source === undefined) return undefined;
  return { name: source, source, kind: file === undefined ? "command" : "file", expectations: [ACCEPTED] };
}

export function solutionSubmission(context: Context, folder: string, usesBaseLimits: boolean): Submission[] {
  const source = findProgram(context, folder, "solution");
  if (!source) return [];
  return [{ name: relativeName(folder, source), source, kind: "solution", expectations: [ACCEPTED], usesBaseLimits }];
}

export function exampleSubmission(folder: string, source: string, expectations: Expectation[]): Submission {
  const skipReason = expectations.length > 0 ? undefined : "its folder or tag names no verdict that triekit knows";
  return { name: relativeName(folder, source), source, kind: "example", expectations, skipReason };
}

const verdicts = v.nullish(v.array(v.picklist(["AC", "WA", "TLE", "RTE"])));
const any = v.optional(v.unknown());
const RULE_KEYS = { permitted: verdicts, required: verdicts, score: any, message: any, use_for_time_limit: any };
const KEYS = { ...RULE_KEYS, language: any, entrypoint: any, authors: any, model_solution: any };
/** Any other key of an entry is a glob of cases, with a rule for those cases. */
const entrySchema = mapping(v.objectWithRest(KEYS, v.nullish(mapping(v.object(RULE_KEYS)))));
const schema = mapping(v.record(v.string(), v.nullish(entrySchema)));

/** The kit cannot check the first two keys, and the other two change how a submission is built. */
const UNSUPPORTED_KEYS = ["score", "message", "language", "entrypoint"] as const;

/** One rule of submissions.yaml. It applies to the submissions that match `glob`, on the cases that match `cases`. */
type Rule = v.InferOutput<v.ObjectSchema<typeof KEYS, undefined>> & { glob: string; cases?: string };

/** The submissions under submissions/. Each is held to the expectation of its folder and to submissions.yaml. */
export function exampleSubmissions(context: Context, folder: string, ofFolder = expectationOfFolder): Submission[] {
  const root = join(folder, "submissions");
  const allRules = readRules(context, join(root, "submissions.yaml"));
  const sources = pathsIn(root).flatMap((group) => pathsIn(group).filter((path) => !basename(path).startsWith("-")));
  const loose = sourcesIn(context, root).map(context.shortPath);
  context.warnOfAll("not judged, since no folder such as accepted/ says what is expected", loose);
  return sources.map((source) => {
    const name = relativeName(root, source);
    const [group] = name.split("/");
    const rules = allRules.filter(({ glob }) => globMatcher([glob])(name));
    const submission = exampleSubmission(folder, source, applyRules(rules, group, ofFolder(group)));
    const unsupported = UNSUPPORTED_KEYS.find((key) => rules.some((rule) => rule[key] !== undefined));
    if (unsupported) submission.skipReason = `triekit does not read "${unsupported}" in submissions.yaml`;
    return { ...submission, setsTimeLimit: (caseName) => setsTimeLimit(submission, rules, caseName) };
  });
}

/** The time limit must leave room for every run that may not get TLE, unless `use_for_time_limit` says otherwise. */
function setsTimeLimit({ expectations }: Submission, rules: Rule[], caseName: string): boolean {
  const applies = (rule: { cases?: string }): boolean => selects(rule, caseName);
  const stated = rules.filter(applies).map((rule) => rule.use_for_time_limit);
  if (stated.includes(false)) return false;
  return stated.includes("lower") || expectations.filter(applies).some(({ permitted }) => !permitted.includes("TLE"));
}

function readRules(context: Context, file: string): Rule[] {
  return Object.entries(readYaml(context, file, schema) ?? {}).flatMap(([glob, entry]) => {
    const byCases = Object.entries(entry ?? {}).filter(([key]) => !(key in KEYS));
    return [
      { ...entry, glob, cases: undefined },
      ...byCases.map(([cases, rule]) => ({ ...(rule ?? {}), glob, cases })),
    ];
  });
}

function applyRules(rules: Rule[], group: string, ofFolder?: Expectation): Expectation[] {
  const expectations = ofFolder ? [ofFolder] : [];
  for (const { glob, cases, ...rule } of rules) {
    const permitted = rule.permitted?.flatMap((name) => ICPC_VERDICTS[name]);
    const required = rule.required?.flatMap((name) => ICPC_VERDICTS[name]);
    if (!permitted && !required) continue;
    // A rule whose glob is just the folder's name replaces that folder's default.
    if (ofFolder && glob === group && !cases)
      expectations[0] = { permitted: permitted ?? ofFolder.permitted, required: required ?? ofFolder.required };
    else expectations.push({ cases, permitted: permitted ?? ANY_VERDICT, required: required ?? ANY_VERDICT });
  }
  return expectations;
}
