import { isAbsolute } from "node:path";
import { encode } from "../../files/encoding.js";
import { portablePath } from "../../files/paths.js";
import { BUILD_FAILURES } from "../../internal.js";
import type { Invocation } from "../flags/invocation.js";
import type { Outcome } from "../jobs/job.js";
import { stderr, stdout } from "../output.js";
import { diffForTerminal, unifiedDiff } from "./diff.js";
import { MACHINE_REPORTS, type ReportedFinding, toReported } from "./machine.js";
import { counted, painter, printable } from "./terminal.js";
import { formatEntry, formatFailure, formatFindings } from "./text.js";

const MOST_KINDS = 20;

/**
 * Prints the outcome of each file as it comes, and keeps the counts that the summary and the exit code are made from.
 */
export class Reporter {
  private readonly counts = {
    files: 0,
    failed: 0,
    withFindings: 0,
    errors: 0,
    warnings: 0,
    changed: 0,
    fixed: 0,
    left: 0,
  };
  /**
   * Counts, for an upgrade, the findings that have no automatic fix, leaving out files that failed. The key is the
   * message up to its first `: `, or the text in `BUILD_FAILURES` for a failure of the `--verify` build.
   */
  private readonly handwork = new Map<string, number>();
  private readonly reported: ReportedFinding[][] = [];
  private readonly failures = new Map<string, { path: string; message: string }>();

  constructor(private readonly invocation: Invocation) {}

  add(outcome: Outcome): void {
    this.counts.files++;
    this.addFindings(outcome);
  }

  /** Reports an outcome without adding its file to the total in the summary, as for a dependency's file. */
  addFindings({ path, findings, shown, failed, failure, change }: Outcome): void {
    const { invocation, counts } = this;
    if (failed) counts.failed++;
    else counts.left += findings.length;
    if (findings.length > 0) counts.withFindings++;
    for (const { severity } of findings) counts[severity === "error" ? "errors" : "warnings"]++;
    for (const { rule, message, action } of invocation.task === "upgrade" && !failed ? findings : []) {
      const kind = BUILD_FAILURES[rule] ?? message.split(": ")[0];
      if (!action) this.handwork.set(kind, (this.handwork.get(kind) ?? 0) + 1);
    }
    if (change) {
      counts.changed++;
      counts.fixed += change.fixed;
    }
    if (change && invocation.action === "diff") {
      const diff = unifiedDiff(portablePath(path).replace(/^\/+/, ""), change.source, change.edits);
      stdout.write(stdout.isTerminal ? diffForTerminal(diff, painter(stdout.hasColor)) : encode(diff));
    }
    if (invocation.format !== "text") this.reported.push(toReported(portablePath(path), shown, findings));
    else if (findings.length > 0) {
      const isStdoutFree =
        invocation.action === "list" || (invocation.action === "write" && invocation.mode !== "stdin" && !failed);
      const output = isStdoutFree ? stdout : stderr;
      output.write(formatFindings(path, shown, findings, painter(output.hasColor)));
    }
    const paint = painter(stderr.hasColor);
    for (const { message, range } of change?.notices ?? [])
      stderr.write(formatEntry(path, paint("cyan", "note:"), message, range, undefined, paint));
    if (failure) this.addFailure(failure.path, failure.message);
  }

  /**
   * Reports a file that could not be dealt with. The same failure, such as a bad configuration, is printed only once.
   */
  private addFailure(path: string, message: string): void {
    const key = `${path}\n${message}`;
    if (this.failures.has(key)) return;
    this.failures.set(key, { path: portablePath(path), message });
    stderr.write(formatFailure(isAbsolute(path) ? portablePath(path) : path, message, painter(stderr.hasColor)));
  }

  /** Prints the report if its format is one for programs, such as JSON, and returns the exit code. */
  finish(): number {
    const { invocation, counts } = this;
    if (invocation.format !== "text")
      stdout.write(
        MACHINE_REPORTS[invocation.format](this.reported.flat(), [...this.failures.values()], invocation.task),
      );
    if (counts.failed > 0) return 2;
    return counts.withFindings > 0 || (invocation.action === "diff" && counts.changed > 0) ? 1 : 0;
  }

  summary(): string {
    const { files, failed, changed } = this.counts;
    if (files === 0) return "No Zig file found.\n";
    const parts = failed < files || changed > 0 ? [this.result()] : [];
    const verb = this.invocation.action === "list" ? "checked" : "fixed";
    if (failed > 0) parts.push(`${counted(failed, "file")} could not be ${verb}`);
    return `${parts.join("; ")}.\n${this.kindsLeft()}`;
  }

  private kindsLeft(): string {
    const kinds = [...this.handwork].sort(([a, many], [b, more]) => more - many || (a < b ? -1 : 1));
    const sum = (some: typeof kinds): number => some.reduce((total, [, count]) => total + count, 0);
    const { task, action } = this.invocation;
    const rewritable = this.counts.errors + this.counts.warnings - sum(kinds);
    const offer =
      task === "upgrade" && action === "list" && rewritable > 0 && this.counts.failed === 0
        ? `--write rewrites ${rewritable} of them.\n`
        : "";
    if (kinds.length === 0) return offer;
    const rest = kinds.slice(MOST_KINDS);
    const shown = kinds.slice(0, MOST_KINDS);
    if (rest.length > 0) shown.push([`in ${counted(rest.length, "other kind")}`, sum(rest)]);
    const rows = shown.map(([kind, count]) => `${String(count).padStart(6)}  ${printable(kind)}\n`);
    return `${offer}Left for you, by kind:\n${rows.join("")}`;
  }

  private result(): string {
    const { action, task } = this.invocation;
    const { files, withFindings, errors, warnings, changed, fixed } = this.counts;
    const where = (some: number): string => `in ${some} of ${counted(files, "file")}`;
    if (action === "list") {
      if (withFindings === 0) return `No findings in ${counted(files, "file")}`;
      const kinds = [errors > 0 && counted(errors, "error"), warnings > 0 && counted(warnings, "warning")];
      return `${kinds.filter(Boolean).join(" and ")} ${where(withFindings)}`;
    }
    const undoes = task === "undo";
    const left = this.counts.left > 0 ? `; ${counted(this.counts.left, "finding")} left for you` : "";
    if (changed === 0) return `${undoes ? "No marker" : "Nothing to fix"} in ${counted(files, "file")}${left}`;
    const verb = action === "diff" ? (undoes ? "Would take back" : "Would fix") : undoes ? "Took back" : "Fixed";
    return `${verb} ${counted(fixed, undoes ? "marker" : "finding")} ${where(changed)}${left}`;
  }
}
