import { stderr } from "../output.js";

const DELAY_MS = 1000;
const INTERVAL_MS = 100;

/** A progress line on the terminal. It appears only once the process has run for `DELAY_MS`. */
export class Progress {
  private due = DELAY_MS;
  /** The length of the line that is on the terminal now. */
  private width = 0;

  show(line: string): void {
    const now = process.uptime() * 1000;
    if (now < this.due || !stderr.isTerminal) return;
    this.due = now + INTERVAL_MS;
    stderr.write(`\r${line.padEnd(this.width)}`);
    this.width = Math.max(this.width, line.length);
  }

  /** Takes the line off the terminal. Call this before anything else is printed. */
  clear(): void {
    if (this.width > 0) stderr.write(`\r${" ".repeat(this.width)}\r`);
    this.width = 0;
  }
}
