import type { Stats } from "node:fs";
import { remembered } from "../base/collections.js";
import { BUILD } from "../files/cache.js";
import type { Configs } from "../files/configs.js";
import { decode, encode } from "../files/encoding.js";
import { attempt } from "../files/file-error.js";
import { canonicalPath } from "../files/paths.js";
import { readBytes } from "../files/read.js";
import { type Stamp, stampOf, trustedStamp } from "../files/stamps.js";
import { analyze, type Finding, fix, type Host, type Options } from "../index.js";
import { applyOnSameLines, type MentionedFiles, mentionedFiles, readsOtherFiles } from "../internal.js";

/** No more than fit on a screen are ever shown. */
export const MOST_WARNINGS = 20;

/** What one source needs. */
export interface Verdict {
  readonly stamp: Stamp;
  /** The build of zig-autofix and the options that it was reached with. */
  readonly basis: string;
  /** How many errors its copy is spared. With none, it goes to the compiler as it is. */
  readonly count: number;
  /** The first of them. */
  readonly warnings: readonly Finding[];
  readonly mentions?: MentionedFiles;
}

const basisOf = remembered((options: Options) => BUILD.slice(0, 8) + JSON.stringify(options));

/** Judges sources, and keeps the answers for as long as the files stay the same. */
export class Verdicts {
  /** By real path: those that this run has asked for. */
  readonly current = new Map<string, Verdict>();
  private readonly fixedBytes = new Map<string, Buffer>();

  constructor(
    private readonly earlier: ReadonlyMap<string, Verdict>,
    private readonly configs: Configs,
    private readonly host: Host,
  ) {}

  of(path: string, stats: Stats, withMentions: boolean): Verdict {
    const basis = basisOf(this.configs.optionsFor(path));
    const known = this.current.get(path) ?? this.earlier.get(path);
    const isCurrent = this.current.has(path) || known?.basis === basis;
    const holds = known?.stamp === stampOf(stats) && isCurrent && (known.mentions || !withMentions);
    const verdict = holds ? known : { stamp: trustedStamp(stats), ...this.judge(path, withMentions) };
    this.current.set(path, verdict);
    return verdict;
  }

  /** The bytes of the copy of a source with warnings. Nothing if it has lost them since. */
  fixed(path: string): Buffer | undefined {
    if (!this.fixedBytes.has(path)) this.judge(path, false);
    return this.fixedBytes.get(path);
  }

  private judge(path: string, withMentions: boolean): Omit<Verdict, "stamp"> {
    // What we cannot read, the compiler will complain about.
    const source = attempt(() => decode(readBytes(path))) ?? "";
    const own = this.configs.optionsFor(path);
    const addsImports = readsOtherFiles("fix", own);
    const options = addsImports ? { ...own, host: this.host, path: canonicalPath(path) } : own;
    const { findings } = analyze(source, options);
    let errors = findings.filter(({ severity, action }) => severity === "error" && action);
    const { edits, text } = errors.length > 0 ? fix(source, options) : { edits: [], text: source };
    if (edits.length > 0) this.fixedBytes.set(path, encode(applyOnSameLines(source, edits)));
    else errors = [];
    const mentions = withMentions ? mentionedFiles(text) : undefined;
    // What a missing name means depends on other files, so such a verdict gets a basis that no later run has.
    const lacksName = findings.some(({ rule }) => rule === "missing-import" || rule === "undeclared-identifier");
    const basis = basisOf(own) + (addsImports && lacksName ? JSON.stringify(edits) : "");
    return { basis, count: errors.length, warnings: errors.slice(0, MOST_WARNINGS), mentions };
  }
}
