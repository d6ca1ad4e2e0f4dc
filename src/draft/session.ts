import { dirname } from "node:path";
import type { Command } from "../compiler/command.js";
import { Configs, type RunSettings } from "../files/configs.js";
import { Exclusions } from "../files/exclusions.js";
import { DiskHost } from "../files/imports.js";
import { Toolchain } from "../files/toolchain.js";
import { redirectCwdLiterals, restoreEmbeddedSources } from "./adaptations.js";
import { Mirror } from "./mirror.js";
import { makePlan, type Plan } from "./plan.js";
import { Slot } from "./slot.js";
import { collectStrays, type Stray, type Writer } from "./strays.js";
import { type Verdict, Verdicts } from "./verdicts.js";

/** A source with compile errors that zig-autofix fixes in the copy that is built. `verdict` lists those errors. */
export interface Draft {
  readonly path: string;
  readonly verdict: Verdict;
}

/**
 * Keeps the mirror of one compiler command up to date with the real files. The mirror is the copy of the project, with
 * some sources fixed, that the compiler builds. The methods throw if the mirror cannot be written.
 */
export class Session {
  readonly mirror: Mirror;
  plan: Plan = { entries: new Map(), named: new Set(), filesWithCwdLiterals: [] };
  /** The sources whose copies are fixed, most recently saved first. */
  drafts: readonly Draft[] = [];
  private readonly toolchain: Toolchain;
  private verdicts: ReadonlyMap<string, Verdict>;

  constructor(
    private readonly command: Command,
    private readonly settings: RunSettings,
    compiler: string,
  ) {
    this.toolchain = new Toolchain(settings.zigLibDir, compiler);
    const slot = Slot.claim(command, "build");
    const { verdicts, placed } = slot.load();
    this.verdicts = settings.usesCache ? verdicts : new Map();
    this.mirror = new Mirror(slot, placed);
  }

  /**
   * False if no source needs a fix and the command builds only once, unlike `zig build --watch`. The command can then
   * run on the real files.
   */
  get needsMirror(): boolean {
    return this.drafts.length > 0 || this.command.rebuilds;
  }

  /**
   * Reads the real files again and updates the mirror. Returns the changes that someone else, such as a build step, has
   * made in the mirror since the last update; `writer` says who that may have been. Throws a `FileError` for a bad
   * configuration.
   */
  update(writer: Writer): Stray[] {
    const strays = collectStrays(this.mirror, writer);
    const { options, exclude, usesCache } = this.settings;
    const configs = new Configs(options);
    const verdicts = new Verdicts(this.verdicts, configs, new DiskHost(configs, this.toolchain, { usesCache }));
    this.plan = makePlan(this.command, verdicts, new Exclusions(configs, exclude), [dirname(this.mirror.slot.folder)]);
    this.verdicts = verdicts.current;
    const drafts: (Draft & { readonly saved: number })[] = [];
    verdicts.current.forEach((verdict, path) => {
      const entry = verdict.count > 0 ? this.plan.entries.get(path) : undefined;
      if (entry?.kind === "fixed") drafts.push({ path, verdict, saved: entry.stats.mtimeMs });
    });
    this.drafts = drafts.sort((a, b) => b.saved - a.saved);
    try {
      if (this.needsMirror) {
        redirectCwdLiterals(this.plan, this.mirror);
        restoreEmbeddedSources(this.plan, verdicts.current);
        this.mirror.update(this.plan);
      }
    } finally {
      this.save();
    }
    return strays;
  }

  /**
   * Copies what the command wrote in the mirror to the real project, and returns those changes. A file that cannot
   * safely be copied there is moved to the folder `mirror.slot.kept` instead. Call this once the command has ended.
   */
  finish(): Stray[] {
    const strays = collectStrays(this.mirror, "our-command");
    if (strays.length > 0) this.save();
    return strays;
  }

  private save(): void {
    this.mirror.slot.save({ verdicts: this.verdicts, placed: this.mirror.placed });
  }
}
