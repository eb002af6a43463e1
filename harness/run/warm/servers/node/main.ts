// Runs one script for each request, all in this process. ../../server.ts describes the requests.
import { openChildPipes } from "../../../child-pipes.ts";
import { Descriptors } from "./descriptors.ts";
import { GlobalState } from "./global-state.ts";
import { Program } from "./program.ts";
import { type Request, Run } from "./run.ts";

const [requestPipe, replyPipe, script] = process.argv.slice(2);
const pipes = openChildPipes(requestPipe, replyPipe);

function receiveRequest(): Request {
  const [folder, stdin, stdout, stderr, ...args] = pipes.receiveLine().split("\0");
  return { folder, stdin, stdout, stderr, args };
}

function serve(): void {
  const state = new GlobalState();
  const program = new Program(script, state);
  const descriptors = new Descriptors();

  const runNext = (): void => {
    new Run(program).start(receiveRequest(), (exitCode) => {
      const isRestored = state.restore();
      // A handle of fs/promises closes its descriptor again when it is collected. By then it may be another run's.
      const hasStaleHandles = descriptors.closeNewFiles() && program.mayUseFileHandles;
      const isReusable = isRestored && !hasStaleHandles;
      pipes.sendLine(`${exitCode} 0 ${process.resourceUsage().maxRSS} ${Number(isReusable)}`);
      program.prepareNextRun();
      setImmediate(runNext);
    });
  };
  pipes.receiveLine();
  pipes.sendLine("ready");
  runNext();
}

serve();
