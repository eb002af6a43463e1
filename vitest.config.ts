import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

/** The library's tests come first, so that a mistake there shows early, and in the test that names it best. */
class LibraryFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (moduleId.includes("/test/lib/") ? 0 : 1);
    return (await super.sort(files)).sort((one, other) => rank(one) - rank(other));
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
    setupFiles: "test/progress.ts",
    sequence: { sequencer: LibraryFirst },
    tags: [{ name: "slow", description: "Long searches and waits, full-size cases, and most compilers" }],
    // Tests often wait for a process, so more workers than cores keep the cores busy.
    maxWorkers: availableParallelism() + 1,
    isolate: false,
    // The tests start compilers and real programs, perhaps on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
