import type { Span } from "../../lexer/tokens.js";
import { SourceFile } from "../semantic/source-file.js";
import { toPublic } from "./findings.js";
import { inspectorFor } from "./inspect.js";
import { type Listing, listingOf } from "./listing.js";
import { type Loaded, load } from "./load.js";
import { rewriteWith } from "./rewrite.js";
import { readSettings, type Settings } from "./settings.js";
import type { Analysis, Options, Rewrite, Task } from "./types.js";
import { sharedWorkspace } from "./workspaces.js";

/**
 * A snapshot is one version of a file's text that is queried many times, such as a document open in an editor. It is
 * parsed once, and the result of each task is cached. Imported files are read through `options.host`. When another
 * snapshot with the same host imports `options.path`, it gets this text and not the host's, until `close` is called or
 * a newer snapshot of that path is made. A text that does not parse is never given to importers.
 */
export class Snapshot {
  private readonly settings: Settings;
  private readonly file: Loaded;
  private readonly listings = new Map<Task, Listing>();
  private readonly rewrites = new Map<Task, Rewrite>();

  constructor(
    readonly text: string,
    private readonly options: Options,
  ) {
    this.settings = readSettings(options);
    this.file = load(text, this.settings.version);
    const file = this.file instanceof SourceFile ? this.file : undefined;
    sharedWorkspace(options)?.setFile(options.path ?? "", file);
  }

  /**
   * Stops using this text for the file's path, so that other snapshots which import the file read it from the host
   * again. It does nothing if a newer snapshot of the path has taken this one's place.
   */
  close(): void {
    const [workspace, path] = [sharedWorkspace(this.options), this.options.path ?? ""];
    if (workspace?.lastingFileAt(path) === this.file) workspace.setFile(path, undefined);
  }

  /**
   * Returns the findings of a task. With `within`, returns only those that touch that span, and includes their edits.
   * With `optIn`, runs only the rule of that name, even if it is off by default, unless the options `only` or `skip`
   * rule it out.
   */
  analyze(task: Task, within?: Span, optIn?: string): Analysis {
    const { file, text } = this;
    if (!(file instanceof SourceFile)) return { findings: within ? [] : toPublic(text, [file]), blocked: true };
    const selects: Settings["selects"] = ({ name }) => name === optIn && this.settings.selects({ name });
    const settings = optIn ? { ...this.settings, selects } : this.settings;
    const listing =
      (optIn ? undefined : this.listings.get(task)) ?? listingOf(inspectorFor(task, settings).inspect(file), settings);
    // The result of an `optIn` rule is not cached, since it may depend on any other open text of the project.
    if (!optIn) this.listings.set(task, listing);
    const touches = ({ start, end }: Span): boolean =>
      !within || ((end > within.start || start === within.start) && start < within.end);
    const shown = listing.shown.filter(
      ({ span, cures }) => touches(span) || cures?.some((token) => touches(file.tokens.span(token))),
    );
    return { findings: toPublic(text, shown, within && file), blocked: listing.blocked };
  }

  rewrite(task: Task): Rewrite {
    const result = this.rewrites.get(task) ?? rewriteWith(this.text, inspectorFor(task, this.settings), this.file);
    this.rewrites.set(task, result);
    return result;
  }
}
