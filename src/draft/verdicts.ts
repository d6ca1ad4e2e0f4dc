import type { Stats } from "node:fs";
import { remembered } from "../base/collections.js";
import { BUILD } from "../files/cache.js";
import type { Configs } from "../files/configs.js";
import { canonicalPath } from "../files/paths.js";
import { textIfReadable } from "../files/read.js";
import { type Stamp, stampOf, trustedStamp } from "../files/stamps.js";
import { analyze, type Finding, fix, type Host, type Options } from "../index.js";
import { applyOnSameLines, type MentionedFiles, mentionedFiles, readsOtherFiles } from "../internal.js";
import type { SourceFacts, Substitute } from "./plan.js";

/** The number of warnings that fit on a screen. No more are ever shown. */
export const MOST_WARNINGS = 20;

/** Whether one source has errors that `--draft` can fix. If so, the compiler is given a fixed copy instead. */
export interface Verdict {
  readonly stamp: Stamp;
  /**
   * A cache key made of the version of zig-autofix's code and the options that gave this verdict. A later run reuses
   * the verdict only if its own key is the same. If the fixes may depend on other files, `judge` appends them, so that
   * the verdict is not reused.
   */
  readonly basis: string;
  /** How many errors the fixed copy mends. If there are none, the source goes to the compiler as it is. */
  readonly count: number;
  /** The first `MOST_WARNINGS` of those errors, which are shown to the user as warnings. */
  readonly warnings: readonly Finding[];
  /**
   * The files that the source imports and embeds. They are recorded only if `mentionsIn` was called for the source, or
   * it uses `@embedFile`.
   */
  readonly mentions?: MentionedFiles;
}

const basisOf = remembered((options: Options) => BUILD.slice(0, 8) + JSON.stringify(options));

/** Decides which sources need a fixed copy, and keeps the answers for as long as the files stay the same. */
export class Verdicts implements SourceFacts {
  /** The verdicts that this object has been asked for, by real path. */
  readonly current = new Map<string, Verdict>();
  private readonly fixedTexts = new Map<string, string>();

  constructor(
    private readonly earlier: ReadonlyMap<string, Verdict>,
    private readonly configs: Configs,
    private readonly host: Host,
  ) {}

  substituteFor(path: string, stats: Stats): Substitute | undefined {
    const verdict = path.endsWith(".zig") ? this.of(path, stats, { withMentions: false }) : undefined;
    return verdict?.count ? { basis: verdict.basis, text: () => this.fixed(path) } : undefined;
  }

  mentionsIn(path: string, stats: Stats): MentionedFiles | undefined {
    return this.of(path, stats, { withMentions: true }).mentions;
  }

  private of(path: string, stats: Stats, { withMentions }: { readonly withMentions: boolean }): Verdict {
    const basis = basisOf(this.configs.optionsFor(path));
    const known = this.current.get(path) ?? this.earlier.get(path);
    const isCurrent = this.current.has(path) || known?.basis === basis;
    const holds = known?.stamp === stampOf(stats) && isCurrent && (known.mentions || !withMentions);
    const verdict = holds ? known : { stamp: trustedStamp(stats), ...this.judge(path, { withMentions }) };
    this.current.set(path, verdict);
    return verdict;
  }

  /** Returns the text of the fixed copy, or undefined if the source has changed and no longer needs fixing. */
  private fixed(path: string): string | undefined {
    if (!this.fixedTexts.has(path)) this.judge(path, { withMentions: false });
    return this.fixedTexts.get(path);
  }

  private judge(path: string, { withMentions }: { readonly withMentions: boolean }): Omit<Verdict, "stamp"> {
    // A file that we cannot read is left for the compiler to complain about.
    const source = textIfReadable(path) ?? "";
    const own = this.configs.optionsFor(path);
    const addsImports = readsOtherFiles("fix", own);
    const options = addsImports ? { ...own, host: this.host, path: canonicalPath(path) } : own;
    const { findings } = analyze(source, options);
    let errors = findings.filter(({ severity, action }) => severity === "error" && action);
    const { edits, text } = errors.length > 0 ? fix(source, options) : { edits: [], text: source };
    if (edits.length > 0) this.fixedTexts.set(path, applyOnSameLines(source, edits));
    else errors = [];
    const mentions = withMentions || text.includes("@embedFile") ? mentionedFiles(text) : undefined;
    // Which import is added for an undeclared name depends on other files, which may change while this one does not. So
    // the edits are appended to `basis`. It then never equals the key that `of` computes, so a later run judges the
    // file again, and the copy is written again if the edits come out differently.
    const lacksName = findings.some(({ rule }) => rule === "missing-import" || rule === "undeclared-identifier");
    const basis = basisOf(own) + (addsImports && lacksName ? JSON.stringify(edits) : "");
    return { basis, count: errors.length, warnings: errors.slice(0, MOST_WARNINGS), mentions };
  }
}
