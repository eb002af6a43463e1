// The kit does not ship testlib. This file finds the user's copy, or says where to get one.
import { basename, dirname, join } from "node:path";
import { type BuildOptions, build } from "../../languages/build.ts";
import type { BuiltProgram } from "../../languages/program.ts";
import type { Context } from "../../system/context.ts";
import { CompileError, UsageError } from "../../system/errors.ts";
import { isFile, isFolder } from "../../system/files.ts";

const TESTLIB = "github.com/MikeMirzayanov/testlib";
/** Matches the names of the checkers that come with testlib, such as wcmp, rcmp6 and yesno. */
const STOCK_CHECKER = /^(case)?([a-z]{1,2}cmp\d?|n?yesno)(\.cpp)?$/;

/** A stock checker is named without its extension. */
export function withCppExtension(source: string): string {
  return !isFile(source) && STOCK_CHECKER.test(basename(source)) ? source.replace(/(\.cpp)?$/, ".cpp") : source;
}

/** The folders where Polygon and Library Checker keep `testlib.h`. */
export function testlibFolders(folder: string, source: string): string[] {
  const candidates = [folder, join(folder, "files"), join(folder, "../../common")];
  return candidates.filter((candidate) => candidate !== dirname(source) && isFile(join(candidate, "testlib.h")));
}

/** Like `build`, but a missing part of testlib gets one line of advice. */
export async function buildWithTestlib(context: Context, source: string, options: BuildOptions): Promise<BuiltProgram> {
  const name = context.shortPath(source);
  const folder = context.shortPath(isFolder(source) ? source : dirname(source));
  const place = folder === "." ? "this folder" : folder;
  const advice = `get checkers/${basename(source)} and testlib.h from ${TESTLIB}, and put them in ${place}`;
  if (!isFile(source) && STOCK_CHECKER.test(basename(source)))
    throw new UsageError(`${name} is one of testlib's checkers: ${advice}`);
  return build(context, source, options).catch((error) => {
    if (!(error instanceof CompileError)) throw error;
    const lacksTestlib = /testlib\.h.{1,3}(No such file|file not found)/.test(error.compilerOutput);
    if (!lacksTestlib) throw error;
    throw new UsageError(`${name} needs testlib.h: get it from ${TESTLIB}, and put it in ${place}`);
  });
}
