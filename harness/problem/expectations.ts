// What a submission's verdicts must be, by its folder in an ICPC package and by submissions.yaml.
import { createRequire } from "node:module";
import { join } from "node:path";
import * as v from "valibot";
import { mapping, readYaml } from "../system/yaml.ts";
import type { Problem } from "./problem.ts";
import type { Verdict } from "./verdict.ts";

/** Every case must have a `permitted` verdict, and some case a `required` one. */
export interface Rule {
  /** A glob, if it is for some cases only. */
  cases?: string;
  permitted: Verdict[];
  required: Verdict[];
}

/** ICPC knows four verdicts. */
const OURS = { AC: ["AC"], WA: ["WA", "PE"], TLE: ["TLE"], RTE: ["RE", "MLE", "OLE"] } satisfies Record<
  string,
  Verdict[]
>;
const { AC, WA, TLE, RTE } = OURS;
const ANY: Verdict[] = Object.values(OURS).flat();

/** The verdicts that each folder under submissions/ stands for, its own first. */
export const FOLDER_VERDICTS: Record<string, Verdict[] | undefined> = {
  accepted: AC,
  wrong_answer: WA,
  time_limit_exceeded: TLE,
  memory_limit_exceeded: ["MLE"],
  output_limit_exceeded: ["OLE"],
  run_time_error: ["RE", "MLE"],
  rejected: [...WA, ...TLE, "MLE", "OLE", "RE"],
  brute_force: [...TLE, "RE", "MLE"],
};

/** What else the legacy format lets a submission get on the way. */
const LEGACY_ALSO: Record<string, Verdict[] | undefined> = {
  time_limit_exceeded: WA,
  run_time_error: ANY,
  memory_limit_exceeded: ANY,
};

export function folderRule(folder: string, isLegacy: boolean): Rule | undefined {
  const own = Object.hasOwn(FOLDER_VERDICTS, folder) ? FOLDER_VERDICTS[folder] : undefined;
  const required = own?.includes("RE") ? [...own, ...RTE] : own;
  return required && { required, permitted: [...AC, ...required, ...((isLegacy && LEGACY_ALSO[folder]) || [])] };
}

const verdicts = v.nullish(
  v.pipe(
    v.array(v.picklist(["AC", "WA", "TLE", "RTE"])),
    v.transform((names) => names.flatMap((name): Verdict[] => OURS[name])),
  ),
);
const anything = v.optional(v.unknown());
const DEMANDS = {
  permitted: verdicts,
  required: verdicts,
  score: anything,
  message: anything,
  use_for_time_limit: anything,
};
const KEYS = { ...DEMANDS, language: anything, entrypoint: anything, authors: anything, model_solution: anything };
const schema = mapping(
  v.record(v.string(), v.nullish(mapping(v.objectWithRest(KEYS, v.nullish(mapping(v.object(DEMANDS))))))),
);
/** Demands that we cannot check, or that change how a submission is built. */
const NOT_HONOURED = ["score", "message", "language", "entrypoint"];

/** Gives the rules for a path under submissions/, or the key of submissions.yaml that keeps it from being judged. */
export function rulesReader({ folder, icpc }: Problem): (path: string) => Rule[] | string {
  const entries = Object.entries(readYaml(join(folder, "submissions/submissions.yaml"), schema) ?? {});
  return (path) => {
    const [group] = path.split("/");
    let usual = folderRule(group, icpc === "legacy");
    const rules: Rule[] = [];
    for (const [glob, entry] of entries) {
      if (!entry || !matches(glob, path)) continue;
      const groups = Object.entries(entry).filter(([key]) => !(key in KEYS)) as [string, typeof entry | null][];
      for (const [cases, demands] of [[undefined, entry] as const, ...groups]) {
        const refused = NOT_HONOURED.find((key) => demands?.[key] !== undefined);
        if (refused) return refused;
        const { permitted, required } = demands ?? {};
        if (!permitted && !required) continue;
        // A key that is just a usual folder's name changes that folder's own rule.
        if (usual && glob === group && !cases)
          usual = { permitted: permitted ?? usual.permitted, required: required ?? usual.required };
        else rules.push({ cases, permitted: permitted ?? ANY, required: required ?? ANY });
      }
    }
    return usual ? [usual, ...rules] : rules;
  };
}

/** A glob matches a path, or a folder that it is in. */
function matches(glob: string, path: string): boolean {
  const picomatch: typeof import("picomatch") = createRequire(import.meta.url)("picomatch");
  return picomatch.isMatch(path, [glob, `${glob.replace(/\/$/, "")}/**`]);
}

/** How the verdicts break a rule, if they do. */
export function breach(rules: Rule[], results: { name: string; verdict: Verdict }[]): string | undefined {
  for (const { cases, permitted, required } of rules) {
    const own = results.filter(({ name }) => cases === undefined || matches(cases, name));
    const wrong = own.find(({ verdict }) => !permitted.includes(verdict));
    if (wrong) return `${wrong.verdict} on ${wrong.name} is not permitted`;
    if (!own.some(({ verdict }) => required.includes(verdict)))
      return `expected ${required[0]}${cases ? ` on ${cases}` : ""}`;
  }
  return undefined;
}
