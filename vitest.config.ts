import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

/** The problems' cases take the longest, so they must not start last. */
class ProblemsFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLong = ({ moduleId }: TestSpecification): number => Number(/problems.cases|native|verdicts/.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}

export default defineConfig({
  resolve: {
    alias: {
      "triekit/generate": fileURLToPath(new URL("problems/generating.ts", import.meta.url)),
      triekit: fileURLToPath(new URL("lib/index.ts", import.meta.url)),
    },
  },
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/setup.ts",
    // Tests often wait for a process, so more workers than cores keep the cores busy.
    maxWorkers: availableParallelism() + 1,
    isolate: false,
    maxConcurrency: 2,
    sequence: { sequencer: ProblemsFirst },
    // The tests start compilers and real programs, perhaps on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
