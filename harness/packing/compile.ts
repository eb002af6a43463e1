import { join } from "node:path";
import { build } from "esbuild";
import { removeStale, writeAtomically } from "../system/files.ts";
import { kitRoot } from "../system/places.ts";

/**
 * Compiles the harness to `FOLDER/harness/NAME.js` under the kit's root. Each command is a chunk of its own,
 * so that it loads only the packages that it needs.
 */
export async function compileHarness(folder: string, name: string): Promise<void> {
  const outdir = join(kitRoot, folder, "harness");
  const { outputFiles } = await build({
    entryPoints: { [name]: join(kitRoot, "harness/main.ts") },
    outdir,
    absWorkingDir: kitRoot,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
    write: false,
    logLevel: "silent",
  });
  // Another run takes the entry as the sign that all is there, so it comes last.
  const isEntry = (path: string): number => Number(path === join(outdir, `${name}.js`));
  outputFiles.sort((a, b) => isEntry(a.path) - isEntry(b.path));
  for (const { path, contents } of outputFiles) writeAtomically(path, contents);
  removeStale(outdir, 1);
}
