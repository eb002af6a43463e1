#!/usr/bin/env node
// The one file that Node runs as it is. Loading TypeScript would triple the time of `solve`,
// so a checkout compiles the harness once for each state of its sources, and an installation ships it compiled.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("..", import.meta.url);

/** @param {string} folder @returns {string[]} */
function stamps(folder) {
  return readdirSync(folder).flatMap((name) => {
    const stats = statSync(`${folder}/${name}`, { throwIfNoEntry: false });
    return stats?.isDirectory() ? stamps(`${folder}/${name}`) : `${name} ${stats?.size} ${stats?.ctimeMs}`;
  });
}

/** A fresh clone installs its packages by itself. npm speaks up here, but on standard error. */
async function install() {
  const { spawnSync } = await import("node:child_process");
  console.error("triekit: installing packages, once");
  const { status } = spawnSync("npm ci --include=dev --loglevel=warn", {
    cwd: root,
    shell: true,
    stdio: ["ignore", 2, 2],
  });
  if (status !== 0) throw new Error("`npm ci` failed");
}

/** @returns {Promise<URL>} */
async function compiledCheckout() {
  if (!existsSync(new URL("node_modules/tsx", root))) await install();
  const sources = ["harness", "lib"].flatMap((folder) => stamps(fileURLToPath(root) + folder));
  const name = `main-${createHash("sha256").update(sources.join()).digest("hex").slice(0, 16)}`;
  const entry = new URL(`.cache/harness/${name}.js`, root);
  if (!existsSync(entry)) {
    // A pull may have brought new packages along with new sources.
    const { dependencies } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));
    if (Object.keys(dependencies).some((name) => !existsSync(new URL(`node_modules/${name}`, root)))) await install();
    const { tsImport } = await import("tsx/esm/api");
    const { compileHarness } = await tsImport("./packing/compile.ts", import.meta.url);
    await compileHarness(".cache", name);
  }
  return entry;
}

try {
  const isCheckout = existsSync(new URL("harness/main.ts", root));
  await import(String(isCheckout ? await compiledCheckout() : new URL("dist/harness/main.js", root)));
} catch (error) {
  console.error(`triekit: ${/** @type {Error} */ (error).message}`);
  process.exitCode = 2;
}
