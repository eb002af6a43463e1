// Evaluates the script anew for each run, as CommonJS or as an ES module.
import { readFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import type { GlobalState } from "./global-state.ts";

/** These modules keep no state for a program. One that needs any other module gets new processes. */
const SAFE_MODULE =
  /^(assert(\/strict)?|buffer|crypto|events|fs(\/promises)?|os|path|perf_hooks|process|readline(\/promises)?|stream(\/(consumers|promises))?|string_decoder|url|util)$/;

/** Matches the name in an `import`. A false match in a string only costs the program its warm runs. */
const IMPORTED_NAME = /\b(?:from|import)\s*\(?\s*"([^"]+)"/g;

/** Each run defines its classes anew, and V8 learns from that to make slower code. After such a long run, that matters. */
const RECOMPILE_AFTER_MS = 20;

const exitServer = process.exit.bind(process);

/** Ends the server with no reply. The kit then runs the program in a new process. */
export function refuse(): never {
  return exitServer(1);
}

export class Program {
  readonly mayUseFileHandles: boolean;
  private readonly code: string;
  private compiled?: CallableFunction;
  private runs = 0;
  private startedAt = 0;

  constructor(
    readonly script: string,
    private readonly state: GlobalState,
  ) {
    this.code = readFileSync(script, "utf8").replace(/^#!.*/, "");
    this.mayUseFileHandles = /\bpromises\b/.test(this.code);
    if (this.isEsModule) for (const [, name] of this.code.matchAll(IMPORTED_NAME)) this.load(name);
    // A compiled function has no loader for `import()`, and Node could not evaluate what it loads again.
    else if (/\bimport\(/.test(this.code)) refuse();
  }

  private get isEsModule(): boolean {
    return this.script.endsWith(".mjs");
  }

  /** Only an ES module returns a promise. It is settled when the top level has ended. */
  evaluate(): Promise<unknown> | undefined {
    this.runs++;
    this.startedAt = Date.now();
    if (this.isEsModule) {
      // A named import such as `stdin` must be that of this run. Node evaluates a module again under a new URL.
      process.mainModule = undefined;
      syncBuiltinESMExports();
      return import(`${pathToFileURL(this.script)}?run=${this.runs}`);
    }

    const { script } = this;
    const parameters = ["exports", "require", "module", "__filename", "__dirname"];
    this.compiled ??= compileFunction(this.code, parameters, { filename: script });
    const module = { id: ".", filename: script, exports: {} };
    const require = Object.assign((name: string) => this.load(name), { main: module });
    process.mainModule = module as NodeJS.Module;
    Reflect.apply(this.compiled, module.exports, [module.exports, require, module, script, dirname(script)]);
    return undefined;
  }

  prepareNextRun(): void {
    if (Date.now() - this.startedAt > RECOMPILE_AFTER_MS) this.compiled = undefined;
  }

  private load(specifier: string): unknown {
    const name = specifier.replace(/^node:/, "");
    if (name === "console" && !this.isEsModule) return console;
    if (!SAFE_MODULE.test(name)) refuse();
    const module = require(name);
    this.state.watch(module);
    return module;
  }
}
