// Replaces `errdefer |err| …`, which 0.17 no longer allows, with a `catch |err| { …; return err; }` that runs the same
// code at the same moment.

import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { layoutOf } from "../../../src/fixups/layout.js";
import { insertAfter, type Run, replaceRun } from "../../../src/fixups/splices.js";
import type { Unit } from "../../../src/project/types/project.js";
import { isKnown, mayBeError } from "../../../src/project/types/types.js";
import { type Binding, BindingKind } from "../../../src/semantic/model.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Block, type Defer, type Fn, Kind, type Node, type Test } from "../../../src/syntax/ast.js";
import { hasKeyword, isTry, statementEnd } from "../../../src/syntax/queries.js";
import { walk } from "../../../src/syntax/walk.js";
import { freeName } from "../matching/free-names.js";
import { commentsIn, indented, linesAt, movedCode } from "../matching/new-code.js";
import { codeOf } from "../matching/source-text.js";

/** An `errdefer |error| …` statement, together with the statements whose errors would trigger it. */
export interface CapturingErrdefer {
  readonly unit: Unit;
  readonly node: Defer;
  readonly error: Binding;
  readonly block: Block;
  /** The statements after the `errdefer` in its block. */
  readonly rest: readonly Node[];
}

/**
 * Returns the edits that replace an `errdefer |e|` with a `catch`, or undefined if a `catch` could not run the deferred
 * code at the moment when the `errdefer` did.
 */
export function catchInstead(errdefer: CapturingErrdefer): Edit[] | undefined {
  const tries = onlyTries(errdefer);
  if (tries?.length === 1) return catchEach(errdefer, tries);
  return splitFunction(errdefer) ?? (tries?.length ? catchEach(errdefer, tries) : undefined);
}

/** The `catch` that runs the deferred code and passes the error on. */
function handlerOf({ unit: { file }, node, error }: CapturingErrdefer): string {
  const { body } = node.branch;
  const name = file.tokens.slice(error.name);
  const isBlock = body.kind === Kind.Block && body.first === body.open;
  const end = needsSemicolon(body) ? ";" : "";
  const code = isBlock ? movedCode(file, body).slice(1, -1) : `\n${indented(movedCode(file, body))}${end}`;
  const lines = code.includes("\n") ? code.trimEnd() : `\n${indented(code.trim())}`;
  return `catch |${name}| {${lines}\n    return ${name};\n}`;
}

/** Whether an expression needs a `;` to be a statement. One that ends in a block of its own must not have it. */
function needsSemicolon(expression: Node): boolean {
  if (expression.kind === Kind.Block || expression.kind === Kind.Switch) return false;
  if (expression.kind !== Kind.If && expression.kind !== Kind.While && expression.kind !== Kind.For) return true;
  return expression.otherwise ? needsSemicolon(expression.otherwise.body) : expression.branch.body.kind !== Kind.Block;
}

/**
 * Returns the `try` expressions after the `errdefer`, provided that a `catch` on each can replace it. Returns undefined
 * if, for example, a `return` may give an error, a `try` is part of a larger expression, or a later `defer` or
 * `errdefer` would have to run first.
 */
function onlyTries({ unit, node: errdefer, rest }: CapturingErrdefer): Node[] | undefined {
  const { tokens, nodeIndex, references, liveness } = unit.file;
  const tries: Node[] = [];
  let deferredUntil = -1;
  let isPlain = true;
  // The deferred code is copied to each `try`, where the names that it declares must not shadow others.
  const declared = liveness.bindings.filter(({ name }) => errdefer.first <= name && name <= errdefer.last);
  const isWhole = (node: Node): boolean => {
    const parent = nodeIndex.parentOf(node);
    return tokens.tags[node.last + 1] === Tag.Semicolon && parent?.kind !== Kind.Binary && parent?.kind !== Kind.Prefix;
  };
  for (const statement of rest)
    walk(statement, (node) => {
      if (node.kind === Kind.Defer) deferredUntil = Math.max(deferredUntil, nodeIndex.parentOf(node)?.last ?? 0);
      if (node.kind === Kind.Jump && tokens.tags[node.first] === Tag.Return && node.value) {
        const type = unit.typeOf(node.value);
        const isTried = isTry(node.value);
        isPlain &&= isTried || (isKnown(type) && !mayBeError(type));
      } else if (isTry(node)) {
        const isClear = declared.every(({ name }) => !references.lookUp(tokens.name(name), node.first));
        isPlain &&= isClear && isWhole(node) && node.first > deferredUntil && node.first > (tries.at(-1)?.last ?? -1);
        // `try .init()` cannot become `.init() catch …`, since Zig could then not infer which type's `init` is meant.
        isPlain &&= tokens.tags[node.operand.first] !== Tag.Dot;
        tries.push(node);
      }
      return node.kind !== Kind.Container;
    });
  return isPlain ? tries : undefined;
}

function catchEach(errdefer: CapturingErrdefer, tries: readonly Node[]): Edit[] {
  const { file } = errdefer.unit;
  const { tokens } = file;
  const end = statementEnd(tokens, errdefer.node);
  const next = end + 1;
  const start = tokens.commentsAfter(end)[0]?.start ?? tokens.starts[next];
  const head = commentsIn(file, { first: errdefer.node.first, last: errdefer.node.branch.body.first });
  return [
    { start: tokens.starts[errdefer.node.first], end: start, text: linesAt(file, end, [...head, ""].join("\n")) },
    ...tries.flatMap(({ first, last }) => [
      ...replaceRun(file, { first, last: first }, "", "after"),
      insertAfter(file, last, linesAt(file, first, ` ${handlerOf(errdefer)}`)),
    ]),
  ];
}

/** Code with these builtins cannot move to a new function, since they would then refer to the new function. */
const OF_OWN_FUNCTION = /@(?:src|returnAddress|frameAddress|cVaStart)\b/;

/**
 * Moves the statements after the `errdefer` into a new function, and puts `return fooInner(…) catch |err| { … };` in
 * the place of the `errdefer`.
 */
function splitFunction(errdefer: CapturingErrdefer): Edit[] | undefined {
  const { unit, node, block, rest } = errdefer;
  const { file } = unit;
  const { tokens, nodeIndex } = file;
  const owner = nodeIndex.parentOf(block);
  if ((owner?.kind !== Kind.Function && owner?.kind !== Kind.Test) || rest.length === 0) return undefined;
  // If an earlier `errdefer` of the block has a capture too, that one is dealt with first.
  if (block.statements.some((one) => one.first < node.first && one.kind === Kind.Defer && one.branch.payload))
    return undefined;
  const moved = { first: rest[0].first, last: block.last };
  const result = resultTypeCode(file, owner);
  const inputs = localsToPass(
    file,
    owner,
    node.first,
    owner.kind === Kind.Function ? [owner.returnType, moved] : [moved],
  );
  if (!result || !inputs || infersFromItself(file, owner, moved) || OF_OWN_FUNCTION.test(codeOf(file, moved)))
    return undefined;
  const container = nodeIndex.enclosing(owner, Kind.Container) ?? file.tree.root;
  const name = freeName(file, container, owner.kind === Kind.Test ? "testInner" : `${tokens.name(owner.name)}Inner`);
  const args = inputs.map((input) => (isVariable(input) ? "&" : "") + tokens.slice(input.name));
  const call = `return ${name}(${args.join(", ")}) ${handlerOf(errdefer)};`;
  const keyword = owner.kind === Kind.Function && hasKeyword(tokens, owner, Tag.Inline) ? "inline fn" : "fn";
  const head = `${keyword} ${name}(${inputs.map((input) => parameterFor(file, input)).join(", ")}) ${result} {`;
  const comments = commentsIn(file, { first: node.first, last: node.branch.body.first });
  const end = statementEnd(tokens, node);
  // The new body must not start with the blank line that may have followed the `errdefer`.
  const blankLines = /^(?:[ \t]*\r?\n)+(?=[ \t]*\r?\n)/.exec(tokens.gapAfter(end))?.[0] ?? "";
  const text = linesAt(file, node.first, [...comments, call].join("\n")) + linesAt(file, owner.first, `\n}\n\n${head}`);
  return [
    { start: tokens.starts[node.first], end: tokens.ends[end] + blankLines.length, text },
    ...inputs.filter(isVariable).flatMap((variable) => throughPointer(unit, variable, moved)),
  ];
}

/**
 * Tells whether `owner` has an inferred error set (`!T`) and the moved code calls `owner`. After the split, the two
 * functions' error sets would be inferred from each other, which Zig refuses.
 */
function infersFromItself({ tokens }: SourceFile, owner: Fn | Test, moved: Run): boolean {
  if (owner.kind === Kind.Test || !owner.infersError) return false;
  return tokens
    .withTag(Tag.LParen)
    .some((open) => moved.first < open && open < moved.last && tokens.spells(open - 1, tokens.slice(owner.name)));
}

function resultTypeCode(file: SourceFile, owner: Fn | Test): string | undefined {
  if (owner.kind === Kind.Test) return "!void";
  const { returnType, infersError } = owner;
  const isErrorUnion = infersError || (returnType.kind === Kind.Binary && returnType.operator === Tag.Bang);
  const code = codeOf(file, returnType);
  // A `struct { … }` in the return type would declare a second, distinct type if it were copied to the new function.
  return isErrorUnion && !/\b(?:struct|enum|union)\b|\n/.test(code) ? (infersError ? "!" : "") + code : undefined;
}

const isVariable = ({ kind }: Binding): boolean => kind === BindingKind.Variable;

/** Returns the parameters and locals that the given range of tokens mentions and `owner` declares before `limit`. */
function localsIn({ references }: SourceFile, { first, last }: Run, owner: Node, limit: Token): Binding[] {
  return Array.from({ length: last - first + 1 }, (_, offset) => references.bindingAt(first + offset) ?? [])
    .flat()
    .filter(({ kind, name }) => kind !== BindingKind.Declaration && owner.first < name && name < limit);
}

/**
 * Returns the parameters and locals that the new function has to be passed: those that the token ranges `runs` mention,
 * and those that their declared types mention. Returns undefined if one is a `comptime var`.
 */
function localsToPass(file: SourceFile, owner: Node, limit: Token, runs: readonly Run[]): Binding[] | undefined {
  const inputs = new Set(runs.flatMap((run) => localsIn(file, run, owner, limit)));
  const isOuter = ({ scope }: Binding): boolean => scope.last >= limit;
  // The loop also visits the locals that it adds, whose types may mention further ones.
  for (const { node } of inputs) {
    const type = "type" in node ? node.type : undefined;
    for (const local of type ? localsIn(file, type, owner, limit) : []) inputs.add(local);
  }
  const sorted = [...inputs].filter(isOuter).sort((a, b) => a.name - b.name);
  const isComptimeVariable = (input: Binding): boolean =>
    isVariable(input) && file.tokens.tags[input.name - 2] === Tag.Comptime;
  return sorted.some(isComptimeVariable) ? undefined : sorted;
}

function parameterFor(file: SourceFile, input: Binding): string {
  const { node } = input;
  if (node.kind === Kind.Param) return codeOf(file, node);
  const isPlain = node.kind === Kind.VarDecl && node.modifiers.length === 0;
  const declared =
    isPlain && node.type && !layoutOf(file).hasComment(node.type.first, node.type.last) ? node.type : undefined;
  const type = declared ? (isVariable(input) ? "*" : "") + codeOf(file, declared) : "anytype";
  return `${needsComptimeParameter(file, input) ? "comptime " : ""}${file.tokens.slice(input.name)}: ${type}`;
}

/** Tells whether a name's value is surely known at compile time. It is then passed as a `comptime` parameter. */
function needsComptimeParameter(file: SourceFile, { node, kind, name }: Binding): boolean {
  const { tokens, references } = file;
  if (node.kind === Kind.Param) return tokens.tags[node.first] === Tag.Comptime;
  if (node.kind !== Kind.VarDecl) return kind === BindingKind.Declaration;
  if (!node.value || tokens.tags[name - 1] !== Tag.Const) return false;
  if (kind === BindingKind.Declaration) return true;
  let isKnownEarly = true;
  walk(node.value, (part) => {
    const isForced = part.kind === Kind.Container || /^(?:comptime|@TypeOf)$/.test(tokens.slice(part.first));
    const binding = references.namedBy(part);
    const isTypeCall = part.kind === Kind.Call && /^[A-Z]/.test(tokens.slice(part.callee.last));
    // A call is assumed to happen at run time unless its name is capitalized, like that of a function that makes a
    // type. A lower-case member, as in `config.level`, may be a `var` of another file.
    const mayVary = part.kind === Kind.Call ? !isTypeCall : part.kind === Kind.Field && isForeignValue(file, part);
    if (!isForced && (mayVary || part.kind === Kind.Deref || (binding && !needsComptimeParameter(file, binding))))
      isKnownEarly = false;
    return !isForced;
  });
  return isKnownEarly;
}

function isForeignValue({ tokens, references, nodeIndex }: SourceFile, field: Node): boolean {
  const isWhole = nodeIndex.parentOf(field)?.kind !== Kind.Field;
  return (
    isWhole &&
    /^[a-z]/.test(tokens.slice(field.last)) &&
    references.bindingAt(field.first)?.kind === BindingKind.Declaration
  );
}

/** Returns the edits for a `var` that the moved code now gets as a pointer: `x` becomes `x.*`, and `&x` becomes `x`. */
function throughPointer(unit: Unit, variable: Binding, moved: Run): Edit[] {
  const { file } = unit;
  const { tokens, nodeIndex, references } = file;
  const hasMembers = ["container", "library", "array"].includes(unit.typeOf(variable).kind);
  return references.mentionsOf(variable).flatMap((token) => {
    if (token < moved.first) return [];
    const parent = nodeIndex.parentOf(nodeIndex.nodeAt(token));
    if (parent?.kind === Kind.Prefix && parent.operator === Tag.Ampersand)
      return replaceRun(file, parent, tokens.slice(token));
    const isAccess = parent !== undefined && [Kind.Field, Kind.Index, Kind.Slice].includes(parent.kind);
    return hasMembers && isAccess && parent.first === token ? [] : [insertAfter(file, token, ".*")];
  });
}
