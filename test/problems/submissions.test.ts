import { join } from "node:path";
import { expect, test } from "vitest";
import { pathsIn } from "../../harness/system/files.ts";
import { has, judged, kitProblems } from "../kit.ts";

// The verdicts that depend on time and memory are left to `npm run judge`, and the limit is out of the way here.
const submissions = kitProblems.flatMap(({ id, folder }) =>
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
  const judge = (...flags) => judged([id, source, "--time-limit", "30", "--bail", ...flags]);
  // Most wrong answers show on the stored cases, which spares making the generated ones.
  const onStored = verdict === "WA" ? await judge("--data", join(source, "../../../data")) : undefined;
  expect(onStored?.verdict === "WA" ? onStored : await judge()).toMatchObject({ verdict });
});

test("the solutions of HDU's problems are held to the base limits, and a user's JavaScript is not", async () => {
  const limitsOf = async (...args) => (await judged(["hdu1671", ...args, "--case", "sample"])).limits;
  expect(await limitsOf()).toMatchObject({ seconds: 1, memoryMiB: 32 });
  expect(await limitsOf("problems/hdu1671/brute.ts")).toMatchObject({ seconds: 3, memoryMiB: 256 });
});
