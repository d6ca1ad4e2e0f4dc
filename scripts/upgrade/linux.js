// Compares the parts of the standard library that depend on the target, such as `std.posix.SIG`. The comparison in
// compare.js cannot see into those, since a `switch` or an `if` chooses their definitions. Here they are read as they
// are for x86_64 Linux. What holds there need not hold elsewhere, so the patterns made here only report a use, and
// have no code to write. A changed type is recorded like any other, though, and the upgrade may rewrite code for it.
import { Tag } from "../../lexer/tags.ts";
import { holesFor, quotePath } from "../../rewrites/upgrade/matching/pattern.ts";
import { isPrimitive } from "../../src/project/types/types.ts";
import { parsedIfValid } from "../../src/semantic/source-file.ts";
import { Kind } from "../../src/syntax/ast.ts";
import { ungrouped } from "../../src/syntax/queries.ts";
import { walk } from "../../src/syntax/walk.ts";
import { retypingsOf, showsOldCalls } from "./retyped.js";
import { parametersOf } from "./surface.js";

const SYSTEM = "std.posix.system";
const NAMESPACES = ["std.posix", "std.os.linux", "std.c", SYSTEM];
const SYSTEM_FILE = /[\\/]std[\\/](?:posix|c|os[\\/]linux)\.zig$/;
const IN_SYSTEM_FOLDERS = /[\\/]std[\\/](?:posix|c|os[\\/]linux)\b/;
const ABOUT_TARGET = /\b(?:native_\w+|is_\w+|use_\w+|cpu\.arch|os\.tag|builtin\.abi)\b/;
const OUR_TARGET = /^\.(?:x86_64|linux|gnu)$/;

/**
 * Returns the text of a file of the library as it is for x86_64 Linux: in posix.zig, c.zig and os/linux.zig, a
 * declaration outside a function whose value depends on the target keeps only the branch that `chosenBranch` picks.
 */
export function onLinux(path, text) {
  if (!SYSTEM_FILE.test(path)) return text;
  const { tokens, tree } = parsedIfValid(text);
  let [result, done] = ["", 0];
  const skipTo = (token, next) => {
    result += text.slice(done, tokens.starts[token]);
    done = tokens.starts[next];
  };
  const visit = (node) => {
    if (node.kind === Kind.Function) return false;
    if (node.kind !== Kind.VarDecl || !node.value) return true;
    const chosen = chosenBranch(tokens, node.value);
    skipTo(node.value.first, chosen.first);
    walk(chosen, visit);
    skipTo(chosen.last + 1, node.value.last + 1);
    return false;
  };
  walk(tree.root, visit);
  return result + text.slice(done);
}

/** Returns the branch that x86_64 Linux takes if `node` is a `switch` or an `if` about the target, or else `node`. */
function chosenBranch(tokens, node) {
  const code = ({ first, last }) => tokens.slice(first, last);
  if ((node.kind !== Kind.Switch && node.kind !== Kind.If) || !ABOUT_TARGET.test(code(node.condition))) return node;
  const isOurs = (part) => OUR_TARGET.test(code(part));
  const prongOf = ({ prongs }) =>
    prongs.find(({ items }) => items.some(isOurs)) ?? prongs.find(({ items }) => items.length === 0);
  const branch =
    node.kind === Kind.Switch
      ? prongOf(node)?.branch
      : holdsOnLinux(node.condition, isOurs)
        ? node.branch
        : node.otherwise;
  return branch ? chosenBranch(tokens, branch.body) : node;
}

/**
 * Evaluates a condition made of `!`, `and`, `or` and comparisons such as `native_os != .windows`. `isOurs` tells
 * whether a tag describes x86_64 Linux. Any other part, such as `is_mips`, counts as false.
 */
function holdsOnLinux(condition, isOurs) {
  const { operator, operand, left, right } = ungrouped(condition);
  const holds = (part) => holdsOnLinux(part, isOurs);
  if (operator === Tag.Bang && operand) return !holds(operand);
  if (operator === Tag.And) return holds(left) && holds(right);
  if (operator === Tag.Or) return holds(left) || holds(right);
  return operator === Tag.EqualEqual ? isOurs(right) : operator === Tag.BangEqual && !isOurs(right);
}

/**
 * Adds the changes between `older` and `newer`, two APIs that were read through `onLinux`, to `owners`, which is in the
 * format of rewrites/upgrade/matching/tables.ts. `later` are the APIs of the releases after `newer`, and `canonical`
 * resolves the aliases in a path.
 */
export function addLinuxChanges(owners, apis, canonical) {
  const { older, newer } = apis;
  for (const namespace of NAMESPACES) {
    // `names` gives each container its path. One that this namespace has under the container's own name gets its path
    // here: `std.posix.SIG`, not `std.os.linux.SIG`.
    const names = new Map(
      [older, newer].flatMap((api) => [
        ...[...api.owners.values()].map((owner) => [owner, owner.path]),
        ...[...api.find(namespace).inner.members.values()].flatMap(({ name, inner }) =>
          inner?.home.name === name ? [[inner, `${namespace}.${name}`]] : [],
        ),
      ]),
    );
    for (const [path, member, successor] of pairsIn(namespace, older, newer)) {
      const owner = canonical(path);
      const change = changeOf(`${path}.${member.name}`, member, successor, apis, names);
      if (change) owners[owner] = withChange(owners[owner] ?? {}, member.name, change);
    }
  }
}

/**
 * Yields the members of the container at `path` as `[path, member, successor]`, where `successor` is the member of that
 * name in `newer`, if there is one. A member that is a container in both releases is not yielded. Its own members are,
 * up to `depth` levels down, if its file matches `IN_SYSTEM_FOLDERS`.
 */
function* pairsIn(path, older, newer, depth = 2) {
  const [before, after] = [older, newer].map((api) => api.find(path).inner);
  for (const member of before.members.values()) {
    const [own, successor] = [`${path}.${member.name}`, after.members.get(member.name)];
    if (!/^\w+$/.test(member.name) || NAMESPACES.includes(own)) continue;
    // In a program that links the C library, `std.posix.system` is `std.c` and not `std.os.linux`. So a name counts as
    // gone from `system` only if `std.c` lacks it too, and a container in it is looked into only if `std.c` has it too.
    const isInC = own.startsWith(SYSTEM) ? isUsable(newer.find(own.replace(SYSTEM, "std.c"))) : undefined;
    if (!member.inner || !successor?.inner) {
      if (successor || !isInC) yield [path, member, successor];
    } else if (depth > 0 && isInC !== false && IN_SYSTEM_FOLDERS.test(member.inner.namespace.frame.unit.path)) {
      yield* pairsIn(own, older, newer, depth - 1);
    }
  }
}

/** Whether `member` exists, and is not the `void` or `{}` that `std` declares for a system which lacks it. */
function isUsable(member) {
  const type = member?.type.kind === "type" ? member.type.child : member?.type;
  return type !== undefined && !isPrimitive(type, "void");
}

/**
 * Returns how the member at `path` changed, or undefined if no change is found. `{ isGone }` says that it was removed
 * for good. `{ row }` has a pattern for the uses to report, and maybe advice. `{ retypings }` lists its changed types.
 */
function changeOf(path, member, successor, apis, names) {
  const needsKnownStart = apis.later.some((api) => api.find(path)) || undefined;
  const match = quotePath(path);
  if (!successor) return needsKnownStart ? { row: { match, needsKnownStart } } : { isGone: true };
  // `std.c` is left out here, since much of it is used only in code for other systems.
  if ((member.fn || member.inner) && !isUsable(successor) && !path.startsWith("std.c."))
    return { row: { match, advice: "on Linux it is now void", needsKnownStart: true } };
  const [was, now] = [member, successor].map((one) => one.fn && parametersOf(one));
  if (was && now && was.length !== now.length) {
    const advice = `it now takes (${now.map(({ name }) => name).join(", ")})`;
    return { row: { match: `${match}(${holesFor(was.length).join(", ")})`, advice, needsKnownStart } };
  }
  // A container may have another path in each release, so two paths that differ are no sign of a change.
  const shape = (code) => code.replace(/\..*/, ".");
  const retypings = retypingsOf(member, successor, apis, names).filter((one) => shape(one.was) !== shape(one.now));
  return retypings.length > 0 ? { retypings } : undefined;
}

/**
 * Returns the entry `own` of a container with the change of its member `name`. What the entry already says about that
 * member stays, and the change is then dropped. The exception is a member whose `rows` only give advice on every call
 * in code that is known to be old. Those give way to `retypings` that can recognize an old call by an argument's type.
 */
function withChange(own, name, { isGone, row, retypings }) {
  const { [name]: known, ...rows } = own.rows ?? {};
  const listsEveryCall = known?.every((one) => one.needsKnownStart && one.advice && !one.write);
  const isReplaced = listsEveryCall && retypings?.some(showsOldCalls);
  if ((known && !isReplaced) || own.retyped?.[name] || own.gone?.split(" ").includes(name)) return own;
  if (isGone) return { ...own, gone: `${own.gone ?? ""} ${name}`.trim() };
  if (row) return { ...own, rows: { ...rows, [name]: [row] } };
  return { ...own, rows: own.rows && rows, retyped: { ...own.retyped, [name]: retypings } };
}
