import { Tag } from "../../../lexer/tags.js";
import { namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { mentionNodes } from "../../../src/semantic/source-file.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import type { Found, Row } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";

/** The migrations for the flags of `PROT`, which were integers and are now the fields of a packed struct. */
export function protectionFlagsRows(): Row[] {
  const whole = { when: isWholeValue, write: "$flags", computed: { flags: asInitializer } };
  const advice = "the flags are the fields of a packed struct now";
  const rowsOf = (flags: string): Row[] => [
    { match: `$others | ${flags}.$flag`, ...whole, advice },
    { match: `${flags}.$flag`, ...whole, advice },
    { match: `${flags}.$flag`, when: ({ unit, node }) => flagsIn(unit, node) !== undefined, advice },
  ];
  const others = ["std.posix.system.PROT", "std.os.linux.PROT", "std.c.PROT"].map(rowsOf);
  return rowsOf("std.posix.PROT").map((row, index) => ({ ...row, variants: others.map((rows) => rows[index]) }));
}

/**
 * Returns the flag names in an expression such as `PROT.READ | PROT.WRITE`, leaving out `NONE`. Returns undefined if
 * the expression contains anything else.
 */
function flagsIn(unit: Unit, node: Node): string[] | undefined {
  if (node.kind === Kind.Binary && node.operator === Tag.Pipe) {
    const [left, right] = [flagsIn(unit, node.left), flagsIn(unit, node.right)];
    return left && right && [...left, ...right];
  }
  const flag = node.kind === Kind.Field ? /\.PROT\.([A-Z]+)$/.exec(namedPath(unit.typeOf(node)) ?? "")?.[1] : undefined;
  return flag ? [flag].filter((name) => name !== "NONE") : undefined;
}

/**
 * Tells whether the matched code is a whole expression of flags, such as `PROT.READ | PROT.WRITE`, that is passed to
 * `mmap` or `mprotect`, either directly or through a variable that is declared without a type. Anywhere else, the code
 * may still need an integer.
 */
function isWholeValue({ unit, node }: Found): boolean {
  const { nodeIndex, references } = unit.file;
  const parent = nodeIndex.parentOf(node);
  const holder = parent?.kind === Kind.VarDecl && !parent.type ? references.variableOf(parent) : undefined;
  const uses = holder ? mentionNodes(unit.file, holder) : [node];
  return flagsIn(unit, node) !== undefined && uses.every((use) => isArgumentOfMap(unit, use));
}

function isArgumentOfMap(unit: Unit, node: Node): boolean {
  const call = unit.file.nodeIndex.parentOf(node);
  return call?.kind === Kind.Call && /\.(?:mmap|mprotect)$/.test(namedPath(unit.typeOf(call.callee)) ?? "");
}

function asInitializer({ unit, node }: Found): string {
  const fields = (flagsIn(unit, node) ?? []).map((flag) => `.${flag} = true`).join(", ");
  const last = unit.file.nodeIndex.nodeAt(node.last);
  const type = isArgumentOfMap(unit, node) || last.kind !== Kind.Field ? "." : codeOf(unit.file, last.object);
  return fields ? `${type}{ ${fields} }` : `${type}{}`;
}
