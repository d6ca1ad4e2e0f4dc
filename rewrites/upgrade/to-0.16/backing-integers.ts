import { Tag } from "../../../lexer/tags.js";
import { NO_TOKEN } from "../../../lexer/tokens.js";
import { insertAfter } from "../../../src/fixups/splices.js";
import { membersOf } from "../../../src/project/types/declarations.js";
import { identityOf } from "../../../src/project/types/identity.js";
import { typeNamedBy } from "../../../src/project/types/type-of.js";
import type { Namespace, Type } from "../../../src/project/types/types.js";
import { projectAround } from "../../../src/project/workspace.js";
import type { Node } from "../../../src/syntax/ast.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { heldByExterns } from "../matching/extern-uses.js";
import { changed } from "../matching/findings.js";
import { codeOf } from "../matching/source-text.js";

export const backingIntegers: Rule = {
  name: "backing-integers",
  task: "upgrade",
  summary: "Writes the backing integer of a `packed` container that something `extern` uses",
  explanation:
    "From 0.16, it is not inferred there. All fields of a `packed union` must also have the same number of bits, and " +
    "one whose fields differ is listed.",
  example: `
-pub const Flags = packed struct { ready: bool, level: u7 };
+pub const Flags = packed struct(u8) { ready: bool, level: u7 };
 pub const Header = extern struct { flags: Flags };
`,
  isPermanent: true,
  step: 16,

  check: (file, context) =>
    file.liveness.containers.flatMap((node) =>
      node.open !== NO_TOKEN && file.tokens.tags[node.first] === Tag.Packed
        ? (mend({ kind: "container", frame: context.unitOf(file).frame, node }) ?? [])
        : [],
    ),
};

function mend(container: Namespace): Finding | undefined {
  const { unit } = container.frame;
  const { first, keyword, open } = container.node;
  const place = { first, last: first + 1 };
  if (keyword === Tag.Union && new Set(fieldWidths(container, 0).filter((width) => !Number.isNaN(width))).size > 1)
    return changed(unit.file, place, "the fields of a packed union must have one size in 0.16: pad the smaller ones");
  if (open !== first + 2 || !heldByExterns(projectAround(unit)).has(identityOf(unit, container.node))) return undefined;
  const width = bitsOf(container, 0);
  const backing = Number.isNaN(width) ? computedBacking(container) : `u${width}`;
  const edits = backing ? [insertAfter(unit.file, first + 1, `(${backing})`)] : undefined;
  return changed(unit.file, place, "something extern uses this, so it needs a backing integer in 0.16", edits);
}

/**
 * Returns code that computes the backing integer from the types of the fields. That code goes in `packed struct(…)`,
 * outside the braces, so the result is undefined unless each type is a plain name that is not declared inside the
 * braces.
 */
function computedBacking(container: Namespace): string | undefined {
  const { file } = container.frame.unit;
  const types = [...membersOf(container).fields.values()].flatMap(({ type }) => type ?? []);
  const isOutside = ({ first, last }: Node): boolean =>
    first === last && file.references.bindingAt(first)?.scope !== container.node;
  const sizes = types
    .slice(0, container.node.keyword === Tag.Union ? 1 : undefined)
    .map((type) => `@bitSizeOf(${codeOf(file, type)})`);
  return types.every(isOutside) ? `@Int(.unsigned, ${sizes.join(" + ")})` : undefined;
}

/**
 * `bitsOf` gives up on types that are nested deeper than this, so that its recursion ends even on a type that contains
 * itself.
 */
const DEEPEST = 8;

function fieldWidths(container: Namespace, depth: number): number[] {
  return Array.from(membersOf(container).fields.values(), ({ type }) =>
    bitsOf(typeNamedBy(container.frame, type), depth + 1),
  );
}

/** Returns the number of bits that a type takes in a `packed` container, or NaN if that is not known. */
function bitsOf(type: Type, depth: number): number {
  if (type.kind === "primitive") return type.name === "bool" ? 1 : Number(/^[uif](\d+)$/.exec(type.name)?.[1]);
  if (type.kind !== "container" || depth > DEEPEST) return Number.NaN;
  const { first, keyword, open } = type.node;
  const backing = /\([ui](\d+)\)/.exec(type.frame.unit.file.tokens.slice(first, open));
  if (backing || keyword === Tag.Enum) return Number(backing?.[1]);
  const widths = fieldWidths(type, depth);
  return keyword === Tag.Union ? Math.max(0, ...widths) : widths.reduce((sum, width) => sum + width, 0);
}
