import { lex } from "../../lexer/lex.js";
import { stringValue } from "../../lexer/names.js";
import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN } from "../../lexer/tokens.js";
import { SourceFile } from "../semantic/source-file.js";
import { type Container, type Fn, Kind, type Node, type VarDecl } from "../syntax/ast.js";
import { ParseError } from "../syntax/cursor.js";
import { isBuiltin, ungrouped } from "../syntax/queries.js";
import { OLDEST_ZIG } from "../syntax/version.js";
import type { Host } from "./host.js";
import { outlineOf } from "./outline.js";

export interface Module {
  readonly path: string;
  readonly file: SourceFile;
}

/** A container, as something to look names up in. */
export interface Namespace {
  readonly module: Module;
  readonly container: Container;
}

export interface Declaration {
  readonly module: Module;
  readonly node: VarDecl | Fn;
  /** Absent for a local constant. */
  readonly owner: Container | undefined;
}

/** Bounds the recursion through aliases and long paths. */
const MAX_DEPTH = 100;

/**
 * Follows names through `const` aliases, containers, `@This()` and `@import`. It infers no types and
 * runs no code, so much resolves to nothing. Each imported file is parsed once, when first needed.
 */
export class Resolver {
  private readonly modules = new Map<string, Module | undefined>();
  private readonly namespaces = new WeakMap<Node, Namespace | undefined>();
  private readonly members = new WeakMap<Container, Map<string, VarDecl | Fn>>();
  private depth = 0;
  /** How often the depth has run out. */
  private cutOffs = 0;

  constructor(private readonly host: Host) {}

  /** The declaration that a name or a dotted path ends at. */
  declarationOf(module: Module, node: Node): Declaration | undefined {
    if (node.kind === Kind.Field) {
      const namespace = this.namespaceOf(module, node.object);
      return namespace && this.member(namespace, module.file.tokens.name(node.last));
    }
    const binding = node.kind === Kind.Identifier ? module.file.references.bindingAt(node.first) : undefined;
    if (binding?.node.kind !== Kind.VarDecl && binding?.node.kind !== Kind.Function) return undefined;
    return { module, node: binding.node, owner: binding.scope.kind === Kind.Container ? binding.scope : undefined };
  }

  /** The container that an expression stands for. */
  namespaceOf(module: Module, node: Node): Namespace | undefined {
    if (node.kind === Kind.Call) return undefined;
    if (this.depth >= MAX_DEPTH) {
      this.cutOffs++;
      return undefined;
    }
    this.depth++;
    try {
      return this.evaluate(module, ungrouped(node));
    } finally {
      this.depth--;
    }
  }

  /** The container that a declaration is, or is an alias of. */
  namespaceNamedBy(declaration: Declaration | undefined): Namespace | undefined {
    const value = declaration && constantValue(declaration);
    if (!value) return undefined;
    if (this.namespaces.has(value)) return this.namespaces.get(value);
    this.namespaces.set(value, undefined); // Ends cycles.
    const { cutOffs } = this;
    const namespace = this.namespaceOf(declaration.module, value);
    // A search that was cut off says nothing about a shorter way to the same alias.
    if (this.cutOffs === cutOffs) this.namespaces.set(value, namespace);
    else this.namespaces.delete(value);
    return namespace;
  }

  member({ module, container }: Namespace, name: string): Declaration | undefined {
    const node = this.membersOf({ module, container }).get(name);
    return node && { module, node, owner: container };
  }

  membersOf({ module, container }: Namespace): ReadonlyMap<string, VarDecl | Fn> {
    let members = this.members.get(container);
    if (!members) {
      members = new Map();
      for (const member of container.members) {
        const declares = member.kind === Kind.VarDecl || member.kind === Kind.Function;
        if (declares && member.name !== NO_TOKEN) members.set(module.file.tokens.name(member.name), member);
      }
      this.members.set(container, members);
    }
    return members;
  }

  /** The file that an `@import` names, without reading it. */
  importedPath(module: Module, node: Node): string | undefined {
    const name = importedName(module, node);
    return name === undefined ? undefined : this.host.resolveImport(name, module.path);
  }

  /** Whether a module is someone else's code, to the file at `from`. */
  isDependency(module: Module, from: string): boolean {
    return module.path !== from && (this.host.isDependency?.(module.path, from) ?? false);
  }

  private evaluate(module: Module, node: Node): Namespace | undefined {
    const { tokens, locator } = module.file;
    if (node.kind === Kind.Container) return { module, container: node };
    if (isBuiltin(tokens, node, "@This")) {
      const container = locator.enclosing(node, Kind.Container);
      return container && { module, container };
    }
    const path = this.importedPath(module, node);
    if (path === undefined) return this.namespaceNamedBy(this.declarationOf(module, node));
    const imported = path === module.path ? module : this.load(path);
    return imported && { module: imported, container: imported.file.tree.root };
  }

  private load(path: string): Module | undefined {
    if (this.modules.has(path)) return this.modules.get(path);
    const text = this.host.readFile(path);
    let module: Module | undefined;
    try {
      if (text !== undefined) module = { path, file: parseImport(text) };
    } catch (error) {
      // A file that does not parse declares nothing that we can see.
      if (!(error instanceof ParseError)) throw error;
    }
    this.modules.set(path, module);
    return module;
  }
}

function parseImport(text: string): SourceFile {
  const tokens = lex(text);
  // A function says `@deprecated();` in its body, which an outline leaves out.
  if (text.includes("@deprecated")) return new SourceFile(tokens, OLDEST_ZIG);
  const file = new SourceFile(outlineOf(tokens), OLDEST_ZIG);
  tokens.release();
  return file;
}

/** The `name` of `@import("name")`. */
export function importedName({ file: { tokens } }: Module, node: Node): string | undefined {
  if (node.kind !== Kind.BuiltinCall || !isBuiltin(tokens, node, "@import") || node.args.length !== 1) return undefined;
  const { first, last } = node.args[0];
  return first === last && tokens.tags[first] === Tag.String ? stringValue(tokens.slice(first)) : undefined;
}

/** The value of a `const`, less parentheses and any `@deprecated(…)` around it. */
export function constantValue({ module: { file }, node }: Declaration): Node | undefined {
  if (node.kind !== Kind.VarDecl || file.tokens.tags[node.name - 1] !== Tag.Const || !node.value) return undefined;
  const value = ungrouped(node.value);
  const isWrapped =
    value.kind === Kind.BuiltinCall && value.args.length === 1 && isBuiltin(file.tokens, value, "@deprecated");
  return isWrapped ? ungrouped(value.args[0]) : value;
}

export function nameOf({ module, node }: Declaration): string {
  return module.file.tokens.name(node.name);
}

/** A file may have been parsed twice, once as an import and once as the file being worked on. */
export function isSameNamespace(a: Namespace, b: Namespace): boolean {
  return a.module.path === b.module.path && offsetOf(a) === offsetOf(b);
}

function offsetOf({ module, container: { open } }: Namespace): number {
  return open === NO_TOKEN ? -1 : module.file.tokens.starts[open];
}
