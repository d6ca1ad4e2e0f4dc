import type { Host } from "../../../src/project/modules/host.js";
import type { Library } from "../../../src/project/types/library.js";
import { Project, type Unit } from "../../../src/project/types/project.js";
import { Workspace } from "../../../src/project/workspace.js";
import { parsedIfValid, type SourceFile } from "../../../src/semantic/source-file.js";

/**
 * A project's files as they were before any rewrite. Each is parsed only when it is needed. Its function bodies are
 * parsed too, since a check of the Zig version may be in any function.
 */
export class Sources extends Project {
  /** For each file, every `.name` in its text. Searching all texts for each name would take far longer. */
  private readonly members = new Map<string, ReadonlySet<string>>();

  /** `texts` has the project's own files by their paths. A file that `lender` has already parsed in full is reused. */
  constructor(
    host: Host | undefined,
    library: Library,
    readonly texts: ReadonlyMap<string, string>,
    private readonly lender?: Project,
  ) {
    super(host, { library });
  }

  /** The project's files whose text passes `test`. Each is parsed only when the iteration reaches it. */
  *unitsWith(test: (text: string, path: string) => boolean): Generator<Unit> {
    for (const [path, text] of this.texts) {
      const unit = test(text, path) ? this.load(path) : undefined;
      if (unit) yield unit;
    }
  }

  /**
   * The project's files whose text has `member`, such as `.init`. Each is parsed only when the iteration reaches it.
   */
  unitsWithMember(member: string): Generator<Unit> {
    return this.unitsWith((text, path) => {
      if (!this.members.has(path)) this.members.set(path, new Set(text.match(/\.(?:\w+|@"[^"\n]*")/g)));
      return this.members.get(path)?.has(member) === true;
    });
  }

  protected override fileAt(path: string): SourceFile | undefined {
    const source = this.texts.get(path) ?? this.host?.readFile(path);
    const open = this.lender instanceof Workspace ? this.lender.lastingFileAt(path) : undefined;
    if (open && open.text === source) return open;
    return parsedIfValid(source);
  }
}
