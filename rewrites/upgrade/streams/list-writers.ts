// Replaces `list.writer()` on an `ArrayList(u8)`. Where possible, the list's own methods are called instead, so that
// `writeAll` becomes `appendSlice`. Otherwise the new code uses a `std.Io.Writer.Allocating`, or failing that
// a small type that is added to the file.

import { insertAfter, insertBefore, surrounds } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { type Binding, BindingKind, isLocal } from "../../../src/semantic/model.js";
import { mentionNodes, type SourceFile } from "../../../src/semantic/source-file.js";
import { type Call, type Field, Kind, type Node, type VarDecl } from "../../../src/syntax/ast.js";
import {
  isAddressOf,
  isConstant,
  isDotLiteral,
  statementAround,
  statementEnd,
  withoutTry,
} from "../../../src/syntax/queries.js";
import { someNode } from "../../../src/syntax/walk.js";
import { isPlainAllocator } from "../matching/allocator.js";
import { freeName } from "../matching/free-names.js";
import { bodyAround, namesOf } from "../matching/holders.js";
import { codeOf } from "../matching/source-text.js";
import { isPath, spellAt } from "../matching/spelling.js";
import { pointerAndValue, portAppendingWriter } from "./appending-writers.js";
import { NO_MEMORY } from "./failures.js";
import {
  callGiven,
  callsOfMethod,
  isSliceChanged,
  Lifetime,
  lifetimeOf,
  localUses,
  methodOn,
  recipientsOf,
  uncountedWrite,
} from "./flow.js";
import { laidOut } from "./lines.js";
import type { MemberPort, Port } from "./port.js";

const ALLOCATING = "std.Io.Writer.Allocating";

/** Maps each method of the old writer to the method of the list that does the same. */
const LIST_METHODS: ReadonlyMap<string | undefined, string> = new Map([
  ["print", "print"],
  ["writeAll", "appendSlice"],
  ["writeByte", "append"],
  ["writeByteNTimes", "appendNTimes"],
]);

function listMethodFor(file: SourceFile, use: Node): string | undefined {
  return uncountedWrite(file, use) ? "appendSlice" : LIST_METHODS.get(methodOn(file, use)?.name);
}

/**
 * Replaces `call`, which is `list.writer()` or `list.writer(gpa)`, and rewrites the uses of the writer that it returns.
 */
export function portListWriter(port: Port, call: Call): void {
  const { file } = port;
  const list = (call.callee as Field).object;
  const variable = file.references.namedBy(list);
  const becomesWriter = variable && isLocal(variable) && needsWriter(file, variable);
  if (becomesWriter && port.attempt((trial) => becomeWriter(trial, variable))) return;
  if (!port.attempt((trial) => keepList(trial, call, list))) portAppendingWriter(port, call);
}

function needsWriter(file: SourceFile, list: Binding): boolean {
  const uses = callsOfMethod(file, list, "writer").flatMap((call) => localUses(file, call).uses);
  return uses.some((use) => !listMethodFor(file, use));
}

/** Turns a local list into an allocating writer. */
function becomeWriter(port: Port, list: Binding): void {
  const { unit, file } = port;
  const declaration = list.node as VarDecl;
  const { value } = declaration;
  const start = value && withoutTry(value);
  const [given] = callsOfMethod(file, list, "writer")[0].args;
  const maker = start?.kind === Kind.Call ? file.tokens.name(start.callee.last) : undefined;
  const type = spellAt(unit, declaration, ALLOCATING);
  if (start?.kind === Kind.Call && (maker === "init" || maker === "initCapacity"))
    port.redeclare(declaration, start.callee.last, type, `${start === value ? "" : "try "}.${maker}`);
  else if (value && given && startsEmpty(file, value) && isKnownAt(file, given, declaration))
    port.redeclare(declaration, value.last, type, `.init(${codeOf(file, given)})`);
  else port.refuse("the list does not start empty");
  // The methods of an unmanaged list take an allocator as their first argument. The writer stores its allocator, so
  // that argument is dropped.
  const dropped = given ? 1 : 0;
  const calling =
    (method: string): MemberPort =>
    (use, name) => {
      const call = use as Call;
      if (given && codeOf(file, call.args[0]) !== codeOf(file, given)) port.refuse("the list has several allocators");
      if (call.args.length === dropped) port.replace(call, `${name}.${method}()`);
      else port.replaceHead(call, `${name}.${method}(`, dropped);
      if (method.startsWith("writer.")) port.keepErrors(call, NO_MEMORY, "write");
    };
  port.portMembers(mentionNodes(file, list), {
    writer: (use, name) => port.handOver(use, `${name}.writer`, NO_MEMORY),
    items: (use, name) =>
      isSliceChanged(file, use) ? port.refuse("its items are set") : port.replace(use, `${name}.written()`),
    deinit: calling("deinit"),
    toOwnedSlice: calling("toOwnedSlice"),
    toOwnedSliceSentinel: calling("toOwnedSliceSentinel"),
    print: calling("writer.print"),
    append: calling("writer.writeByte"),
    appendSlice: calling("writer.writeAll"),
    appendNTimes: calling("writer.splatByteAll"),
    clearRetainingCapacity: () => undefined,
    shrinkRetainingCapacity: () => undefined,
  });
}

/** Whether `value` is a new `ArrayList` without items, such as `.empty` or `.{}`. */
function startsEmpty({ tokens }: SourceFile, value: Node): boolean {
  if (value.kind === Kind.Init) return value.elements.length === 0;
  return (value.kind === Kind.Field || isDotLiteral(tokens, value)) && tokens.spells(value.last, "empty");
}

/** Whether every name in `code` is in scope at `place` too, with the same meaning. */
function isKnownAt({ tokens, references }: SourceFile, code: Node, place: Node): boolean {
  const isDeclaredLater = ({ kind, first }: Node): boolean =>
    kind === Kind.Identifier && references.lookUp(tokens.name(first), place.first) !== references.bindingAt(first);
  return !someNode(code, isDeclaredLater);
}

/**
 * Replaces the uses of the writer while the list stays a list. A use that has an equivalent list method calls that
 * method. For any other use, the list's memory is moved into a temporary `Allocating` writer for one statement, and
 * moved back afterwards. The names below call this lending.
 */
function keepList(port: Port, call: Call, list: Node): undefined {
  const { file } = port;
  const { uses, aliases } = localUses(file, call);
  const [gpa] = call.args.map((argument) => codeOf(file, argument));
  const isRepeatable = isPath(file, list) && call.args.every((one) => isPlainAllocator(file, one));
  if (aliases.length > 0 && [list, ...call.args].some((part) => isReassigned(file, part, call)))
    port.refuse("the list or its allocator changes while its writer is kept");
  for (const { node } of aliases) port.fixups.push({ kind: "remove", node });
  for (const use of uses) {
    const method = methodOn(file, use);
    const successor = listMethodFor(file, use);
    if (!isRepeatable && (use !== call || !successor)) port.refuse("the list or its allocator is computed here");
    if (method && successor) {
      port.dropCount(use);
      const isSpread = file.tokens.endsLine(method.call.open);
      const first = gpa && (isSpread ? laidOut(file, method.call.args[0].first, `\n${gpa},`) : `${gpa}, `);
      port.replaceHead(method.call, `${codeOf(file, list)}.${successor}(${first ?? ""}`);
      continue;
    }
    const statement = statementAround(file.nodeIndex, use);
    const isLendable =
      statement &&
      !uses.some((other) => other !== use && surrounds(statement, other)) &&
      call.args.every((allocator) => isKnownAt(file, allocator, statement)) &&
      mayLendFor(port, statement, use, list);
    if (!isLendable) return port.refuse("the list is needed while its writer is in use");
    lend(port, statement, use, list, gpa);
  }
}

function isReassigned(file: SourceFile, path: Node, place: Node): boolean {
  const isPartOfPath = (target: Node): boolean => `${codeOf(file, path)}.`.startsWith(`${codeOf(file, target)}.`);
  return someNode(bodyAround(file, place) ?? place, (node) => node.kind === Kind.Assign && isPartOfPath(node.target));
}

/**
 * Tells whether other code may reach the list under another name. That is so if the list is a global. It is also so if
 * a declaration, an assignment or an initializer stores the list, the struct that contains it, or a pointer to either,
 * as in `const alias = &list;`.
 */
function hasOtherName(file: SourceFile, list: Node): boolean {
  const root = file.references.bindingAt(list.first);
  if (!root || root.kind === BindingKind.Declaration) return true;
  return mentionNodes(file, root).some((mention) => {
    let user = file.nodeIndex.parentOf(mention) as Node;
    while (user.kind === Kind.Field && codeOf(file, list).startsWith(codeOf(file, user)))
      user = file.nodeIndex.parentOf(user) as Node;
    if (isAddressOf(user)) user = file.nodeIndex.parentOf(user) as Node;
    return (
      user.kind === Kind.VarDecl ||
      user.kind === Kind.Init ||
      (user.kind === Kind.Assign && user.target.first !== mention.first)
    );
  });
}

/**
 * Tells whether a function that is given the writer may reach the list through a global variable. That is assumed if
 * the list comes from a parameter, so that a caller may have stored its address anywhere, and the function's own body
 * names a global `var` of its file that is not of a primitive type.
 */
function mayBeReachedByGlobal(unit: Unit, list: Node, writer: Node): boolean {
  if (unit.file.references.bindingAt(list.first)?.kind !== BindingKind.Parameter) return false;
  return recipientsOf(unit, writer).some(({ unit: home, fn }) =>
    namesOf(home.file, undefined).some((global) => {
      const isVariable = global.node.kind === Kind.VarDecl && !isConstant(home.file.tokens, global.node);
      const isUsed =
        isVariable && home.file.references.mentionsOf(global).some((use) => fn.first < use && use < fn.last);
      return isUsed && home.typeOf(global).kind !== "primitive";
    }),
  );
}

/** Tells whether `node` names a local that holds `list.writer()`. */
function isWriterOf(file: SourceFile, node: Node, list: Node): boolean {
  const local = file.references.namedBy(node)?.node;
  const value = local?.kind === Kind.VarDecl ? local.value : undefined;
  return value !== undefined && codeOf(file, value).startsWith(`${codeOf(file, list)}.writer(`);
}

function mayLendFor({ unit, file }: Port, statement: Node, use: Node, list: Node): boolean {
  const root = file.tokens.slice(list.first);
  const rest = `${file.tokens.slice(statement.first, use.first - 1)} ${file.tokens.slice(use.last + 1, statement.last)}`;
  // The list is empty while the temporary writer has its memory. So the rest of the statement must not use the list, or
  // pass on the struct that contains it.
  const seesList =
    (!methodOn(file, use) && (hasOtherName(file, list) || mayBeReachedByGlobal(unit, list, use))) ||
    rest.includes(codeOf(file, list)) ||
    someNode(statement, (node) => node !== use && isWriterOf(file, node, list)) ||
    (list.kind === Kind.Field && new RegExp(`\\b${root}\\b(?!\\.\\w+\\b(?!\\())`).test(rest));
  const isUsedAtOnce = (methodOn(file, use) ?? callGiven(file, use)) && lifetimeOf(unit, use) === Lifetime.Statement;
  return Boolean(isUsedAtOnce) && !seesList && ![Kind.VarDecl, Kind.Destructure, Kind.Defer].includes(statement.kind);
}

function lend(port: Port, statement: Node, use: Node, list: Node, gpa: string | undefined): void {
  const { unit, file } = port;
  const { tokens } = file;
  const code = codeOf(file, list);
  const [pointer, value] = pointerAndValue(unit, list);
  const name = freeName(file, statement, "allocating");
  const declaration = `var ${name}: ${spellAt(unit, statement, ALLOCATING)} = .fromArrayList`;
  const bytes = gpa ? "" : freeName(file, statement, "bytes");
  const lines = gpa
    ? [`${declaration}(${gpa}, ${pointer});`, `defer ${value} = ${name}.toArrayList();`]
    : [
        `var ${bytes} = ${code}.moveToUnmanaged();`,
        `defer ${value} = ${bytes}.toManaged(${code}.allocator);`,
        `${declaration}(${code}.allocator, &${bytes});`,
        `defer ${bytes} = ${name}.toArrayList();`,
      ];
  const level = laidOut(file, statement.first, "\t");
  const before = port.edits.length;
  port.replace(use, methodOn(file, use) ? `${name}.writer` : `&${name}.writer`);
  port.checkUse(use, NO_MEMORY);
  // The statement is wrapped in a block, so it is indented one level, along with the lines that were just added to it.
  const added = port.edits.splice(before);
  port.edits.push(
    insertBefore(file, statement.first, laidOut(file, statement.first, ["{", ...lines, ""].join("\n\t"))),
  );
  port.edits.push(...added.map((edit) => ({ ...edit, text: edit.text.replaceAll("\n", `\n${level}`) })));
  for (let token = statement.first + 1; token <= statement.last; token++)
    if (tokens.line(token) > tokens.line(token - 1)) port.edits.push(insertBefore(file, token, level));
  port.edits.push(insertAfter(file, statementEnd(tokens, statement), laidOut(file, statement.first, "\n}")));
}
