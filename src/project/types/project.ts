import { lex } from "../../../lexer/lex.js";
import type { Binding } from "../../semantic/model.js";
import { parsedIfValid, SourceFile } from "../../semantic/source-file.js";
import type { Container, Node } from "../../syntax/ast.js";
import { importedName } from "../../syntax/queries.js";
import { OLDEST_ZIG } from "../../syntax/version.js";
import type { Host } from "../modules/host.js";
import { outlineOf, outlineText } from "../modules/outline.js";
import { Budget } from "./budget.js";
import type { Declaration, Members } from "./declarations.js";
import type { Evidence } from "./evidence.js";
import { type Frame, newFrame } from "./frame.js";
import type { Library } from "./library.js";
import { candidatesFor } from "./resolve.js";
import { typeIn } from "./type-of.js";
import { typeOfBinding } from "./type-of-names.js";
import type { Namespace, Type } from "./types.js";

export interface ReadingOptions {
  /** A table that describes `std`. If it is given, the source of `std` is not read from the host. */
  readonly library?: Library;
  /**
   * Set if no finding will point to a line of an imported file. The host may then cache a shortened text of each
   * import, without function bodies, which is quicker to parse but has different line numbers.
   */
  readonly dropsPlaces?: boolean;
}

/**
 * The Zig files that can be read through `host`. Each is parsed once, when first needed, and usually without function
 * bodies (see `parseImport`).
 */
export class Project {
  readonly budget = new Budget();
  readonly library: Library | undefined;
  /**
   * The types that errors of the compiler have revealed, for use where inference fails. Set this before any type is
   * asked for, since types that are already cached are not worked out again.
   */
  evidence: Evidence | undefined;
  protected readonly units = new Map<string, Unit | undefined>();
  private readonly outlines = new Map<string, SourceFile | undefined>();

  /** Without a host, no import can be read, so each file is analyzed on its own. */
  constructor(
    readonly host?: Host,
    private readonly options: ReadingOptions = {},
  ) {
    this.library = options.library;
  }

  /**
   * The file at `path`, if it can be read and parses. `_importer` is the path of the file that imports it. Only the
   * subclass `Workspace` uses that path, to know whose cached types an edit makes outdated.
   */
  load(path: string, _importer?: string): Unit | undefined {
    if (!this.units.has(path)) {
      const file = this.fileAt(path);
      this.units.set(path, file && new Unit(this, path, file));
    }
    return this.units.get(path);
  }

  protected fileAt(path: string): SourceFile | undefined {
    if (!this.outlines.has(path)) this.outlines.set(path, parsedIfValid(this.read(path), parseImport));
    return this.outlines.get(path);
  }

  private read(path: string): string | undefined {
    const { host } = this;
    if (!this.options.dropsPlaces || !host?.remember) return host?.readFile(path);
    const shorten = (): string | null => {
      const text = host.readFile(path);
      return text === undefined ? null : outlineText(text);
    };
    return host.remember(`outline of ${path}`, [path], shorten)[0] ?? undefined;
  }
}

function parseImport(text: string): SourceFile {
  const tokens = lex(text);
  // `outlineOf` drops the bodies of functions, to save memory. A file that mentions `@deprecated` is kept whole,
  // because that call may be in a function's body.
  const file = new SourceFile(text.includes("@deprecated") ? tokens.copy() : outlineOf(tokens), OLDEST_ZIG);
  tokens.release();
  return file;
}

/**
 * One file of a project, with methods that find the types of its expressions and the declarations of its names. No
 * comptime code is run, so the answer is often unknown.
 */
export class Unit {
  readonly frame: Frame = newFrame(this);
  readonly root: Namespace;
  /** The cache of `membersOf`, which holds the members of each container by name. */
  readonly members = new Map<Container, Members>();

  constructor(
    readonly project: Project,
    readonly path: string,
    readonly file: SourceFile,
    /**
     * The types to assume for names that the file uses but does not declare. With `mem` mapped to the type of
     * `std.mem`, a caller can check whether `mem.eql` would resolve before it adds the missing import.
     */
    readonly assumed?: ReadonlyMap<string, Type>,
  ) {
    this.root = { kind: "container", frame: this.frame, node: file.tree.root };
  }

  typeOf(subject: Node | Binding): Type {
    return "scope" in subject ? typeOfBinding(this.frame, subject) : typeIn(this.frame, subject);
  }

  /** What a name, a `.member` or an enum literal stands for, if that is one declaration. */
  resolve(node: Node): Declaration | undefined {
    const candidates = candidatesFor(this.frame, node);
    return candidates.length === 1 ? candidates[0] : undefined;
  }

  /** The file that an `@import` names, without reading it. */
  importedPath(node: Node): string | undefined {
    const name = importedName(this.file.tokens, node);
    return name === undefined ? undefined : this.project.host?.resolveImport(name, this.path);
  }

  imported(node: Node): Unit | undefined {
    const name = importedName(this.file.tokens, node);
    return name === undefined ? undefined : this.importedAs(name);
  }

  /** The file that `@import(name)` would give in this one. */
  importedAs(name: string): Unit | undefined {
    const path = this.project.host?.resolveImport(name, this.path);
    if (path === undefined) return undefined;
    return path === this.path ? this : this.project.load(path, this.path);
  }

  /**
   * Whether this file is part of the standard library: it lies in or below the folder of the `std.zig` that it would
   * get from `@import("std")`.
   */
  isInLibrary(): boolean {
    const root = this.project.host?.resolveImport("std", this.path);
    return root !== undefined && this.path.startsWith(root.slice(0, -"std.zig".length));
  }

  /** Whether this file belongs to a package that `user` only depends on. */
  isDependencyOf(user: Unit): boolean {
    return this.path !== user.path && (this.project.host?.isDependency?.(this.path, user.path) ?? false);
  }
}

const NO_FILES = new Project();

function openAlone(file: SourceFile): Unit {
  return new Unit(NO_FILES, "", file);
}

/**
 * Wraps a file as a project of its own, whose imports are all unknown. The default rules of `--write` use this, so that
 * their result depends on nothing but the file.
 */
export function alone(file: SourceFile): Unit {
  return file.once(openAlone);
}
