import { encode } from "../files/encoding.js";
import { analyze, applyEdits, type Finding, OptionError, offsetsBefore, type TaskOptions } from "../index.js";
import type { Call } from "./call.js";
import type { Outcome } from "./job.js";
import { stdout } from "./output.js";
import { diffForTerminal, unifiedDiff } from "./reports/diff.js";
import { painter, printable } from "./reports/terminal.js";
import { runFiles } from "./run-files.js";

type Answer = "yes" | "no" | "all" | "quit";

/** Ctrl-C, Ctrl-D and the end of input all quit. */
const KEYS: Readonly<Record<string, Answer>> = {
  y: "yes",
  n: "no",
  a: "all",
  q: "quit",
  "\x03": "quit",
  "\x04": "quit",
};

async function* answers(): AsyncGenerator<Answer> {
  for await (const chunk of process.stdin) {
    for (const key of String(chunk).toLowerCase()) if (Object.hasOwn(KEYS, key)) yield KEYS[key];
  }
}

/** Asks about each fix, and saves what was accepted when a file is through or the person quits. */
export async function runInteractive(call: Call): Promise<number> {
  if (!process.stdin.isTTY || !stdout.isTerminal) {
    throw new OptionError("--interactive needs a terminal to ask on; --check shows the changes without one");
  }
  const dialog = new Dialog();
  try {
    return await runFiles(call, {
      review: (outcome, options) => dialog.review(outcome, options),
      isOver: () => dialog.hasQuit,
    });
  } finally {
    process.stdin.destroy();
  }
}

class Dialog {
  private readonly keys = answers();
  private standing: "all" | "quit" | undefined;

  get hasQuit(): boolean {
    return this.standing === "quit";
  }

  private get takesAll(): boolean {
    return this.standing === "all";
  }

  /** The outcome with only the accepted part of its change. */
  async review(outcome: Outcome, options: TaskOptions): Promise<Outcome> {
    const { path, change } = outcome;
    if (!change || this.takesAll) return outcome;
    let text = change.source;
    let fixed = 0;
    /** Declined findings, by rule and by their offset in the original text. */
    const declined = new Set<string>();
    const waysBack: ((offset: number) => number)[] = [];
    const keyOf = ({ rule, range }: Finding): string =>
      `${rule} ${waysBack.reduceRight((offset, back) => back(offset), range.start.offset)}`;
    // One fix can uncover the next, so the text is analysed afresh after each.
    for (let { findings } = analyze(text, { ...options, edits: true }); !this.hasQuit; ) {
      const finding = findings.find((one) => one.edits?.length && !declined.has(keyOf(one)));
      if (!finding?.edits) break;
      const result = applyEdits(text, finding.edits);
      const next = analyze(result, { ...options, edits: true });
      if (next.blocked || !(await this.accepts(path, text, finding))) {
        declined.add(keyOf(finding));
        continue;
      }
      waysBack.push(offsetsBefore(finding.edits));
      [text, findings] = [result, next.findings];
      fixed++;
      if (this.takesAll && declined.size === 0) return outcome;
    }
    const rest = analyze(text, options).findings.filter(({ action }) => action === undefined);
    return {
      ...outcome,
      findings: rest,
      shown: text,
      change: fixed > 0 ? { ...change, after: encode(text), fixed } : undefined,
    };
  }

  private async accepts(path: string, text: string, { range, message, action, edits = [] }: Finding): Promise<boolean> {
    if (this.takesAll) return true;
    const paint = painter(stdout.hasColor);
    const hunks = diffForTerminal(unifiedDiff(path, text, edits), paint)
      .split("\n")
      .slice(2)
      .join("\n");
    const heading = paint("bold", printable(`${path}:${range.start.line}:${range.start.column}: ${message}`));
    process.stdin.setRawMode(true);
    process.stdout.write(`${heading}\n${hunks}${printable(action ?? "")}? [y]es, [n]o, [a]ll, [q]uit: `);
    const answer: Answer = (await this.keys.next()).value ?? "quit";
    process.stdin.setRawMode(false);
    process.stdout.write(`${answer}\n\n`);
    if (answer === "all" || answer === "quit") this.standing = answer;
    return answer === "yes" || answer === "all";
  }
}
