import type { Terminal } from "../system/terminal.ts";

const STATUS_INTERVAL_MS = 50;
const LOG_INTERVAL_MS = 5000;

/** Shows progress as one line that is rewritten. If standard error is not a terminal, it logs a line now and then. */
export class Progress {
  private shownAt = performance.now();

  constructor(private readonly terminal: Terminal) {}

  show(text: string, isUrgent = false): void {
    const { terminal } = this;
    const interval = terminal.hasStatusLine ? STATUS_INTERVAL_MS : LOG_INTERVAL_MS;
    if (!isUrgent && performance.now() - this.shownAt < interval) return;
    this.shownAt = performance.now();
    if (terminal.hasStatusLine) terminal.showStatus(text);
    else terminal.log(text);
  }
}
