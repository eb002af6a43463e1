// Fills dist/ with what an installation runs: the harness, and the library with its types. npm calls it as `prepare`.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { execa } from "execa";
import { kitRoot } from "../system/paths.ts";
import { compileHarness } from "./compile.ts";

rmSync(join(kitRoot, "dist"), { recursive: true, force: true });
await compileHarness("dist", "main");
// The library becomes one file, so that esbuild can inline its constants as it does in a solution's bundle.
await build({
  entryPoints: ["lib/index.ts", "problems/generating.ts"],
  absWorkingDir: kitRoot,
  outdir: "dist",
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
});
await execa("tsc", ["--project", "tsconfig.dist.json"], { cwd: kitRoot, preferLocal: true, stdio: ["ignore", 2, 2] });
