import type { Token } from "../../lexer/tokens.js";
import { remembered } from "../../src/base/collections.js";
import { commentedShape } from "../../src/markers/marker-grammar.js";
import { readMarkers } from "../../src/markers/markers.js";
import { Access, type Binding } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { type Call, type Fn, type If, type Init, Kind, type Node } from "../../src/syntax/ast.js";
import { isDiscard, isInBlock, withoutAmpersand } from "../../src/syntax/queries.js";
import { walk } from "../../src/syntax/walk.js";
import { isInNestedContainer } from "../shared/discards.js";

/**
 * A hand-written discard that the compiler counts as a real use, such as `_ = &x;` or `_ = .{x};`. Unlike with
 * `_ = x;`, the compiler reports no "pointless discard" once other code uses `x`.
 */
export interface SoftDiscard {
  readonly binding: Binding;
  /** The expression that names the discarded binding: `x` or `&x`. */
  readonly item: Node;
  /** The statement that holds `item`: a `_ = …`, or the call of a function that does nothing. */
  readonly statement: Node;
  readonly tuple?: Init;
  /** The called function, if `item` is passed to a function that does nothing, as in `ignore(x)`. */
  readonly sink?: Fn;
}

/**
 * The hand-written code in a file that may be hiding a compile error: the discards that count as uses, and every `if`,
 * since `if (false)` can disable code. Code that `--write` added is left out. So is the discard of an outer name inside
 * a nested container, which may be what makes a generic type depend on its parameter.
 */
export interface Loopholes {
  readonly softDiscards: readonly SoftDiscard[];
  readonly ifs: readonly If[];
}

export function findLoopholes(file: SourceFile): Loopholes {
  const { tokens, references } = file;
  const markers = file.once(readMarkers);
  const markerNodes = new Set(markers.all.map((marker) => "node" in marker && marker.node));
  const softDiscards: SoftDiscard[] = [];
  const ifs: If[] = [];
  const collect = (statement: Node, value: Node, sink?: Fn): void => {
    const tuple = value.kind === Kind.Init && !value.type && !value.named ? value : undefined;
    for (const item of tuple?.elements ?? [value]) {
      const name = withoutAmpersand(item);
      const byAddress = name !== item;
      const binding = references.namedBy(name);
      if (!binding?.checked || !(byAddress || tuple || sink) || markers.byMention.has(name.first)) continue;
      if (!isInNestedContainer(file, binding, statement)) softDiscards.push({ binding, item, statement, tuple, sink });
    }
  };
  walk(file.tree.root, (node) => {
    if (markerNodes.has(node)) return;
    if (node.kind === Kind.If) ifs.push(node);
    else if (isDiscard(tokens, node)) collect(node, node.value);
    else if (node.kind === Kind.Call) {
      const sink = sinkOf(file, node);
      // A call counts as a discard only if each argument is `x`, `&x` or a tuple of those. With any other argument,
      // such as a format string, the call is more likely a real call of a function that is not written yet.
      if (sink && node.args.every(isOnlyNames)) for (const arg of node.args) collect(node, arg, sink);
    }
  });
  return { softDiscards, ifs };
}

function isOnlyNames(node: Node): boolean {
  if (node.kind === Kind.Init) return !node.type && !node.named && node.elements.every(isOnlyNames);
  return withoutAmpersand(node).kind === Kind.Identifier;
}

/**
 * Returns the called function if it is in this file and exists only to discard its arguments, like
 * `fn ignore(_: anytype) void {}`.
 */
function sinkOf(file: SourceFile, { callee, args }: Call): Fn | undefined {
  const { tokens, references } = file;
  const fn = references.namedBy(callee)?.node;
  if (fn?.kind !== Kind.Function || !fn.body || fn.params.length !== args.length) return undefined;
  if (fn.infersError || tokens.slice(fn.returnType.first, fn.returnType.last) !== "void") return undefined;
  // All parameters have to be `anytype`, since an empty function with typed parameters is more likely a stub or a
  // callback. A function is also taken for a stub if any of its discards is an `// autofix` line that `--write` added.
  const { byMention } = file.once(readMarkers);
  const discardsParameter = (statement: Node): boolean =>
    isDiscard(tokens, statement) &&
    statement.value.last - statement.value.first <= 1 &&
    references.bindingAt(statement.value.last)?.scope === fn &&
    !byMention.has(statement.value.last);
  return fn.params.every(({ type }) => !type) && fn.body.statements.every(discardsParameter) ? fn : undefined;
}

/**
 * Finds, for each name, the first use that is not just a discard, and the first such use that mutates the variable or
 * takes its address.
 */
export class RealUses {
  private readonly soft: ReadonlySet<Token>;

  private constructor(private readonly file: SourceFile) {
    const softDiscards = file.once(findLoopholes).softDiscards.map(({ item }) => item.last);
    this.soft = new Set([...softDiscards, ...file.once(readMarkers).byMention.keys()]);
  }

  static of(file: SourceFile): RealUses {
    return new RealUses(file);
  }

  readonly of = remembered((binding: Binding): { use?: Token; mutation?: Token } => {
    const { references } = this.file;
    const real = references.mentionsOf(binding).filter((token) => !this.soft.has(token));
    return {
      use: real.find((token) => references.accessAt(token) !== Access.Discard),
      mutation: real.find((token) => references.accessAt(token) === Access.Address),
    };
  });
}

export function discardedLabel({ tokens, nodeIndex }: SourceFile, node: If): Token | undefined {
  const shape = commentedShape(tokens, node);
  return shape?.kind === "label" && isInBlock(nodeIndex, node) ? shape.jump.target : undefined;
}
