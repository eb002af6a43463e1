import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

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
    tags: [{ name: "slow", description: "Long searches and waits, full-size cases, and most compilers" }],
    // Tests often wait for a process, so more workers than cores keep the cores busy.
    maxWorkers: availableParallelism() + 1,
    isolate: false,
    // The tests start compilers and real programs, perhaps on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
