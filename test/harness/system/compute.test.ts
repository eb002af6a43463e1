import { expect, test } from "vitest";
import { compute } from "../../../harness/system/compute.ts";
import { testContext } from "../../kit.ts";

test("a computation gives its result or its error, and an endless one is stopped at its budget", async () => {
  const context = testContext();
  expect(await compute(context, () => 7)).toBe(7);
  await expect(compute(context, () => BigInt("x"))).rejects.toThrow(SyntaxError);
  const endless = () => {
    for (;;);
  };
  await expect(compute(context, endless, { seconds: 0.05, task: "the loop" })).rejects.toThrow("the loop took over");
});
