import { Tag } from "../../../lexer/tags.js";
import { NO_TOKEN } from "../../../lexer/tokens.js";
import { remembered } from "../../../src/base/collections.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { layoutOf } from "../../../src/fixups/layout.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import { isSameContainer, namedContainer } from "../../../src/project/types/declarations.js";
import { expectedType } from "../../../src/project/types/expected-type.js";
import { typeAtCallsInFile } from "../../../src/project/types/instances.js";
import { vectorLength } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { membersNamed } from "../../../src/project/types/resolve.js";
import { isGeneric, receiverCount } from "../../../src/project/types/type-of-calls.js";
import { typeOfElement } from "../../../src/project/types/type-of-members.js";
import { typeOfDeclaration } from "../../../src/project/types/type-of-names.js";
import {
  behindPointer,
  denoted,
  isSameType,
  type Namespace,
  optionsOf,
  type Type,
  unwrapped,
} from "../../../src/project/types/types.js";
import { projectAround, type WholeProject } from "../../../src/project/workspace.js";
import { hasVolatilePointers } from "../../../src/semantic/effects.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type BuiltinCall, type Call, Kind, type Node } from "../../../src/syntax/ast.js";
import { builtinCalls, isBuiltin, ungrouped } from "../../../src/syntax/queries.js";
import type { Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { typesNamedBy } from "../matching/instantiations.js";
import { isPrimary } from "../matching/precedence.js";
import { codeOf } from "../matching/source-text.js";
import { isPath, spellAt } from "../matching/spelling.js";
import { arrayLike } from "./vector-memory.js";

export const externCasts: Rule = {
  name: "extern-casts",
  task: "upgrade",
  summary: "Replaces `@bitCast` to or from an `extern` container with a read of its memory",
  explanation:
    "The place, or the parameter that it is given to, has to show the type that is wanted. From such a container, that type must be an integer or have no padding, " +
    "so that nothing past the value is read.",
  example: `
 pub const Pair = extern struct { low: u8, high: u8 };
 
 pub fn split(both: u16) Pair {
-    return @bitCast(both);
+    return @as(*align(1) const Pair, @ptrCast(&both)).*;
 }
`,
  isPermanent: true,
  step: 17,

  check: (file, context) =>
    builtinCalls(file.tokens, file.nodeIndex, "@bitCast").flatMap((call) => {
      if (call.args.length !== 1) return [];
      const unit = context.unitOf(file);
      const wanted = wantedType(unit, call);
      if (
        !isExtern(unwrapped(wanted)) &&
        !isExtern(typeAtCallsInFile(unit, call.args[0])) &&
        !isExternAtCalls(unit, call)
      )
        return [];
      const message = "'@bitCast' of an extern container is refused in 0.17: read its memory through @ptrCast";
      return changed(file, { first: call.first, last: call.first }, message, reread(unit, call, wanted));
    }),
};

function wantedType(unit: Unit, call: BuiltinCall): Type {
  const parent = unit.file.nodeIndex.parentOf(call);
  const target = parent?.kind === Kind.Assign && parent.target.kind === Kind.Deref ? parent.target.object : undefined;
  // Only a slice whose length is known at compile time can be dereferenced, and that gives an array.
  if (target?.kind === Kind.Slice) return { kind: "array", child: typeOfElement(unit.typeOf(target)) };
  const type = expectedType(unit.frame, call);
  return type.kind === "errorUnion" ? type.child : type;
}

/**
 * Whether the type that is written out for the cast's result is an `extern` container. In generic code, it is enough
 * that one caller makes it so.
 */
function isExternAtCalls(unit: Unit, call: BuiltinCall): boolean {
  const type = writtenTypeFor(unit.file, call);
  return type !== undefined && typesNamedBy(unit, type).some(isExtern);
}

/** Returns the type that a declaration, an `@as` or the function's signature spells out for `node`. */
function writtenTypeFor({ tokens, nodeIndex }: SourceFile, node: Node): Node | undefined {
  const parent = nodeIndex.parentOf(node);
  let type = parent?.kind === Kind.VarDecl || parent?.kind === Kind.ContainerField ? parent.type : undefined;
  if (parent?.kind === Kind.BuiltinCall && isBuiltin(tokens, parent, "@as")) [type] = parent.args;
  if (parent?.kind === Kind.Jump && tokens.tags[parent.first] === Tag.Return)
    type = nodeIndex.enclosing(parent, Kind.Function)?.returnType;
  return type?.kind === Kind.Binary && type.operator === Tag.Bang ? type.right : type;
}

/**
 * Matches the `extern` structs of `std` that programs are most likely to cast. They are spelled out here because our
 * generated table of `std` does not say which structs are `extern`.
 */
const LIBRARY_EXTERNS =
  /^std\.(?:(?:os|c|posix)\b.*\.(?:timespec|timeval|sockaddr(?:\.\w+)?|winsize|termios|pollfd)|elf\.Elf(?:32|64)[._](?:\w+hdr|Sym|Rela?|Dyn))$/;

export function isExtern(type: Type): boolean {
  if (type.kind === "library") return LIBRARY_EXTERNS.test(type.path);
  if (type.kind === "either") return type.options.some(isExtern);
  if (type.kind === "array") return isExtern(type.child);
  return (
    type.kind === "container" &&
    type.node.open !== NO_TOKEN &&
    type.frame.unit.file.tokens.tags[type.node.first] === Tag.Extern
  );
}

/**
 * Tells whether `type` can be read straight from the memory of the `@bitCast` operand. A type with padding, such as
 * `u24` in its 4 bytes, cannot, since the read would go past the operand's end. An `extern` container always counts as
 * readable, since `@bitCast` required the operand to fill all its bytes.
 */
function hasNoPadding(type: Type): boolean {
  if (type.kind === "either") return type.options.every(hasNoPadding);
  if (type.kind === "array") return hasNoPadding(type.child);
  if (type.kind === "primitive") return /^[iuf](?:8|16|32|64|128|size)$/.test(type.name);
  return isExtern(type) || (/^(?:2|4|8|16|32|64)$/.test(vectorLength(type) ?? "") && arrayLike(type) !== undefined);
}

/**
 * Tells whether `value` may be a field of a packed struct or an element of a vector. Such a value may not start at a
 * byte boundary, so the pointer cast has to be applied to a copy of it.
 */
function mayStartInsideByte(unit: Unit, value: Node): boolean {
  const place = ungrouped(value);
  if (place.kind !== Kind.Field && place.kind !== Kind.Index) return false;
  const hasWholeBytes = (owner: Type): boolean =>
    owner.kind === "container"
      ? owner.frame.unit.file.tokens.tags[owner.node.first] !== Tag.Packed
      : ["array", "slice", "type", "anonymous"].includes(owner.kind) && vectorLength(owner) === undefined;
  return !optionsOf(behindPointer(unit.typeOf(place.object))).every(hasWholeBytes);
}

/**
 * Tells whether the new code has to take the address of a copy of `value`, as in `&@as(T, value)`. It does if `&value`
 * might not compile, or might be a volatile pointer or a pointer into the middle of a byte.
 */
function needsCopy(unit: Unit, value: Node): boolean {
  const place = ungrouped(value);
  // In `&(if (c) x else 0)`, each branch gives a pointer of its own, and a pointer to a `u32` and a pointer to the
  // literal `0` have no common type.
  const isChoice = place.kind === Kind.Binary ? place.operator === Tag.Orelse : CHOICES.includes(place.kind);
  const mayBeVolatile = BEHIND_POINTERS.includes(place.kind) && projectUsesVolatile(projectAround(unit));
  return isChoice || mayBeVolatile || mayStartInsideByte(unit, value);
}

const CHOICES: readonly Kind[] = [Kind.If, Kind.Switch, Kind.Catch, Kind.Block, Kind.While, Kind.For];
const BEHIND_POINTERS: readonly Kind[] = [Kind.Deref, Kind.Field, Kind.Index];

const projectUsesVolatile = remembered(({ units }: WholeProject) =>
  units.some(({ file }) => hasVolatilePointers(file.tokens)),
);

function reread(unit: Unit, call: BuiltinCall, wanted: Type): Edit[] | undefined {
  const { file } = unit;
  const isInteger = optionsOf(wanted).every((one) => one.kind === "primitive" && /^[iu]\d+$/.test(one.name));
  if (!hasNoPadding(wanted) && !isInteger) return undefined;
  const [value] = call.args;
  const parent = file.nodeIndex.parentOf(call);
  const type = spellWantedType(unit, call);
  if (!type || type.includes("\n") || layoutOf(file).hasComment(call.first, value.first)) return undefined;
  // `@as(T, @bitCast(x))` needs no second `@as`.
  const whole = parent && isBuiltin(file.tokens, parent, "@as") && !arrayLike(wanted) ? parent : call;
  const plain = isPrimary(value) || value.kind === Kind.Init ? ["", ""] : ["(", ")"];
  // A vector has no defined layout in 0.17, so it is copied to or from an array.
  const copyType =
    arrayLike(unit.typeOf(value)) ?? (needsCopy(unit, value) ? `@TypeOf(${codeOf(file, value)})` : undefined);
  const [open, close] = copyType ? [`@as(${copyType}, `, ")"] : plain;
  const read = `@as(*align(1) const ${arrayLike(wanted) ?? type}, @ptrCast(`;
  const mem = spellAt(unit, call, "std.mem.readInt").replace(/readInt$/, "");
  const [before, after] = hasNoPadding(wanted)
    ? [read, ")).*"]
    : [`${mem}readInt(${type}, ${mem}asBytes(`, "), .native)"];
  return [
    ...replaceRun(file, { first: whole.first, last: value.first - 1 }, `${before}&${open}`, "after"),
    ...replaceRun(file, { first: value.last + 1, last: whole.last }, close + after, "before"),
  ];
}

/** Returns the code for the type that the surrounding code expects of `node`, such as `T` in `const x: T = node;`. */
function spellWantedType(unit: Unit, node: Node): string | undefined {
  const { file } = unit;
  const { tokens, nodeIndex } = file;
  const parent = nodeIndex.parentOf(node);
  if (parent?.kind === Kind.Call) return spellParameterType(unit, parent, node);
  if (parent?.kind === Kind.Assign) return `@TypeOf(${codeOf(file, parent.target)})`;
  const type = writtenTypeFor(file, node);
  if (type) return codeOf(file, type);
  const owner =
    parent?.kind === Kind.Init && parent.named
      ? parent.type
        ? codeOf(file, parent.type)
        : spellWantedType(unit, parent)
      : undefined;
  return owner && !owner.startsWith("?") ? `@FieldType(${owner}, "${tokens.name(node.first - 2)}")` : undefined;
}

/**
 * Returns the code for the type of the parameter that `argument` is passed to. It uses the type's name if that can be
 * written at the call, and otherwise gets the type from `@typeInfo` of the function. Returns undefined if the type is
 * neither a primitive nor a container of the project, or if `@typeInfo` is needed for a method or a generic function.
 */
function spellParameterType(unit: Unit, call: Call, argument: Node): string | undefined {
  const { file } = unit;
  const { callee } = call;
  const wanted = expectedType(unit.frame, argument);
  if (wanted.kind === "primitive") return wanted.name;
  const target = unit.typeOf(callee);
  if (target.kind !== "function" || wanted.kind !== "container") return undefined;
  const isMethodCall = receiverCount(unit.frame, callee) > 0;
  const index = call.args.indexOf(argument) + (isMethodCall ? 1 : 0);
  const declared = target.node.params[index]?.type;
  const home = target.frame.unit.file;
  // If the call is `lib.f(x)` and `f` declares the parameter as `T`, the caller may be able to write `lib.T`.
  const owner = callee.kind === Kind.Field && !isMethodCall ? callee.object : undefined;
  const name = declared?.kind === Kind.Identifier ? home.tokens.slice(declared.first) : undefined;
  const local = name === undefined ? undefined : file.references.lookUp(name, call.first);
  const isWanted = (type: Type): boolean =>
    isSameType(denoted(type), wanted) || (home !== file && isPlainlySame(type, wanted));
  if (local && isWanted(unit.typeOf(local))) return name;
  const member = owner && name !== undefined ? membersNamed(unit.typeOf(owner), name)[0] : undefined;
  if (
    owner &&
    member &&
    member.frame.unit.file.tokens.tags[member.node.first] === Tag.Pub &&
    isWanted(typeOfDeclaration(member))
  )
    return `${codeOf(file, owner)}.${name}`;
  // `@typeInfo` may give null for the type of a generic function's parameter.
  if (isGeneric(home.tokens, target.node) || isMethodCall || !isPath(file, callee)) return undefined;
  return `@typeInfo(@TypeOf(${codeOf(file, callee)})).@"fn".param_types[${index}].?`;
}

/**
 * Tells whether `type` names the container `wanted`. A container that is declared inside a function does not count,
 * since each call of that function may make a different type.
 */
function isPlainlySame(type: Type, wanted: Namespace): boolean {
  const named = namedContainer(type);
  return (
    named !== undefined &&
    isSameContainer(named, wanted) &&
    !wanted.frame.unit.file.nodeIndex.enclosing(wanted.node, Kind.Function)
  );
}
