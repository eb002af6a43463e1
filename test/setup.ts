import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startWatchdog } from "./watchdog.ts";

/** One folder for all that the tests write, with a cache that starts empty. */
export default function setup() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "triekit-test-")));
  process.env.TRIEKIT_TEST_FOLDER = folder;
  process.env.XDG_CACHE_HOME = join(folder, "cache");
  // Node would parse these at each of the tests' thousand starts, and none of them uses the network.
  delete process.env.NODE_EXTRA_CA_CERTS;

  mkdirSync(join(folder, "progress"));
  const removeFolder = () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  const stopWatchdog = startWatchdog(join(folder, "progress"), removeFolder);
  return () => {
    stopWatchdog();
    removeFolder();
  };
}
