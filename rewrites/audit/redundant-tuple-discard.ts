import type { Token } from "../../lexer/tokens.js";
import { removeItems } from "../../src/fixups/splices.js";
import { splices } from "../../src/fixups/table.js";
import type { Fixup } from "../../src/markers/fixup.js";
import type { Unit } from "../../src/project/types/project.js";
import { BindingKind } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { type Init, Kind, type Node } from "../../src/syntax/ast.js";
import { isAddressOf, isInBlock } from "../../src/syntax/queries.js";
import { wholeStatement } from "../shared/discards.js";
import { mayGo } from "../shared/mentions.js";
import type { Finding, Rule } from "../shared/rule.js";
import { findLoopholes, RealUses, type SoftDiscard } from "./loopholes.js";

export const redundantTupleDiscard: Rule = {
  name: "redundant-tuple-discard",
  task: "audit",
  summary: "Finds a used name in `_ = .{ a, b };`",
  explanation:
    "The compiler counts such a mention as a use, and so never calls it pointless. Likewise when a name is passed " +
    "to a function of this file that returns `void`, takes only `anytype` and does nothing but discard. Typed " +
    "parameters, or an argument that is not a name, mark a stub.\n\n" +
    "A discard inside a nested container is not reported, since it may keep a type generic. `--clean` removes the " +
    "redundant parts, but not the call of a function with an empty body.",
  example: `
 fn first(a: u8, b: u8) u8 {
-    _ = .{ a, b };
+    _ = .{b};
     return a;
 }
`,
  isPermanent: true,

  check(file, context) {
    const { tokens } = file;
    const redundant = file.once(findLoopholes).softDiscards.flatMap((discard) => {
      const use = discard.tuple || discard.sink ? realUse(file, discard) : undefined;
      return use === undefined || mayBringInCode(context.unitOf(file), discard) ? [] : { ...discard, use };
    });
    const items = new Set(redundant.map(({ item }) => item));
    const fixups = new Map<Node, Fixup[] | undefined>();
    return redundant.map((discard): Finding => {
      const { binding, item, tuple, sink, use } = discard;
      const list = tuple ?? item;
      if (!fixups.has(list)) fixups.set(list, trim(file, discard, items));
      const own = fixups.get(list);
      const where = sink
        ? `passing it to '${tokens.name(sink.name)}', which only discards it,`
        : "discarding it in a tuple";
      return {
        severity: "warning",
        message: `'${tokens.name(binding.name)}' is used, so ${where} is redundant`,
        span: tokens.span(item.first, item.last),
        notes: [{ message: "used here", span: tokens.span(use) }],
        fix: own && { title: "Remove the redundant discards", fixups: own },
      };
    });
  },
};

/**
 * Returns the use of the name, other than a discard, that makes this discard redundant, if any. Discarding `&x` also
 * silences the "never mutated" error of a `var`, so only a mutation of `x` makes such a discard redundant.
 */
function realUse(file: SourceFile, { binding, item }: SoftDiscard): Token | undefined {
  const { use, mutation } = file.once(RealUses.of).of(binding);
  return binding.kind === BindingKind.Variable && item.kind === Kind.Prefix ? mutation : use;
}

/** The discard of `&f` makes the compiler analyse the function that `f` holds, which another use of `f` may not do. */
function mayBringInCode(unit: Unit, { binding, item }: SoftDiscard): boolean {
  return binding.kind !== BindingKind.Variable && isAddressOf(item) && !mayGo(unit, item);
}

function trim(
  file: SourceFile,
  { statement, tuple, sink }: SoftDiscard,
  redundant: ReadonlySet<Node>,
): Fixup[] | undefined {
  // A call of a function with an empty body gets no fix, since that function may still be waiting to be written.
  if (sink?.body?.statements.length === 0) return undefined;
  const isRedundant = (node: Node): boolean =>
    redundant.has(node) || (node.kind === Kind.Init && node.elements.every((element) => redundant.has(element)));
  const whole = wholeStatement(file, statement);
  if (statement.kind !== Kind.Call) {
    if (tuple && isRedundant(tuple)) return [{ kind: "remove", node: whole }];
  } else if (statement.args.every(isRedundant) && isInBlock(file.nodeIndex, whole)) {
    return [{ kind: "remove", node: whole }];
  }
  return tuple && !isRedundant(tuple) ? removeElements(file, tuple, redundant) : undefined;
}

function removeElements(file: SourceFile, { open, last, elements }: Init, redundant: ReadonlySet<Node>): Fixup[] {
  const { tokens } = file;
  const kept = elements.filter((element) => !redundant.has(element));
  const isOneLine = tokens.line(open) === tokens.line(last);
  // `zig fmt` writes `.{a}` without the spaces of `.{ a, b }`.
  if (kept.length === 1 && isOneLine) {
    return splices([
      { start: tokens.ends[open], end: tokens.starts[kept[0].first], text: "" },
      { start: tokens.ends[kept[0].last], end: tokens.starts[last], text: "" },
    ]);
  }
  return splices(removeItems(file, elements, (index) => redundant.has(elements[index])));
}
