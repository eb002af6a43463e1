import { join } from "node:path";
import { expect, test } from "vitest";
import { allProblems } from "../../harness/problem/find.ts";
import { pathsIn } from "../../harness/system/files.ts";
import { has, judged } from "../kit.ts";

// The verdicts that depend on time and memory are left to `npm run judge`, and the limit is out of the way here.
const submissions = allProblems().flatMap(({ id, folder }) =>
  Object.entries({ accepted: "AC", wrong_answer: "WA" }).flatMap(([group, verdict]) =>
    pathsIn(join(folder, "submissions", group)).map((source) => [
      source.slice(folder.length - id.length),
      verdict,
      id,
      source,
    ]),
  ),
);

test.skipIf(!has("g++")).each(submissions)("%s is %s", async (_, verdict, id, source) => {
  expect(await judged([id, source, "--time-limit", "30", "--jobs", "2"])).toMatchObject({ verdict });
});
