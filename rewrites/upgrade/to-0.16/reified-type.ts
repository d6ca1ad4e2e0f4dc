import { Tag } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import type { Unit } from "../../../src/project/types/project.js";
import { BindingKind } from "../../../src/semantic/model.js";
import { type BuiltinCall, Kind, type Node } from "../../../src/syntax/ast.js";
import { builtinCalls, isDotLiteral, withoutAmpersand } from "../../../src/syntax/queries.js";
import type { Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { freeName } from "../matching/free-names.js";
import { helperIn } from "../matching/helpers.js";
import { commentsIn, linesAt } from "../matching/new-code.js";
import { leavesUnused } from "../matching/released-names.js";
import { codeOf } from "../matching/source-text.js";
import { spellAt } from "../matching/spelling.js";
import { redundantKeywords } from "./comptime-arguments.js";
import { columnsOf } from "./record-columns.js";
import { type ColumnName, Description, initializer, type RecordKind } from "./type-description.js";

export const reifiedType: Rule = {
  name: "reified-type",
  task: "upgrade",
  summary: "Replaces `@Type` with the builtin or the syntax for each kind of type",
  explanation:
    "A local list of fields or parameters that is only filled and then given to `@Type` becomes a list for each of " +
    "its parts. A list from elsewhere is taken apart by a small function that is added to the file.\n\n" +
    "An error set can no longer be built, and is listed. So is a description whose kind does not show.",
  example: `
-pub const Index = @Type(.{ .int = .{ .signedness = .unsigned, .bits = 12 } });
+pub const Index = @Int(.unsigned, 12);
`,
  isPermanent: true,
  step: 16,

  check: (file, context) => [
    ...builtinCalls(file.tokens, file.nodeIndex, "@Type").map((call) => {
      const message =
        "'@Type' is gone in 0.16: use @Int, @EnumLiteral, @Tuple, @Pointer, @Fn, @Struct, @Union or @Enum";
      return changed(file, { first: call.first, last: call.first }, message, rebuild(context.unitOf(file), call));
    }),
    ...redundantKeywords(file),
  ],
};

/** The new code for a type, with the changes that it needs elsewhere. */
interface Rebuilt {
  readonly code: string;
  readonly edits?: readonly Edit[];
}

function rebuild(unit: Unit, call: BuiltinCall): Edit[] | undefined {
  const { file } = unit;
  const { tokens, nodeIndex } = file;
  const described = call.args.length === 1 ? describedBy(unit, call.args[0]) : undefined;
  const rebuilt =
    described && respell(described.kind.replace(/(?<=.)[A-Z]/g, "_$&").toLowerCase(), described.info, call);
  if (!rebuilt || described.info.isIncomplete || leavesUnused(file, described.info.unread())) return undefined;
  const parent = nodeIndex.parentOf(call);
  const isOperand = parent && (parent.first === call.first || parent.kind === Kind.Binary);
  const needsGroup = /^if |^[^@].*!/.test(rebuilt.code)
    ? isOperand || parent?.kind === Kind.Function
    : /^[?[]/.test(rebuilt.code) && parent?.first === call.first;
  const code = needsGroup ? `(${rebuilt.code})` : rebuilt.code;
  // Comments inside the old call that the new code does not keep are moved above the line on which the call starts.
  const comments = commentsIn(file, call).filter((comment) => !code.includes(comment));
  let lineStart = call.first;
  while (lineStart > 0 && !tokens.endsLine(lineStart - 1)) lineStart--;
  while (tokens.tags[lineStart - 1] === Tag.DocComment) lineStart--;
  const above = { start: tokens.starts[lineStart], end: tokens.starts[lineStart] };
  return [
    ...(comments.length > 0 ? [{ ...above, text: linesAt(file, lineStart, `${comments.join("\n")}\n`) }] : []),
    { ...tokens.span(call.first, call.last), text: linesAt(file, call.first, code) },
    ...(rebuilt.edits ?? []),
  ];
}

/**
 * Returns the kind of type that the argument of `@Type` describes, and the description: `.{ .int = x }` gives "int" and
 * `x`. If the argument is a name such as `info`, the kind is taken from its value or from its other uses, such as
 * `info.int`.
 */
function describedBy(unit: Unit, argument: Node): { readonly kind: string; readonly info: Description } | undefined {
  const { file } = unit;
  const { tokens, references } = file;
  if (isDotLiteral(tokens, argument)) return { kind: tokens.name(argument.last), info: new Description(unit, "") };
  if (argument.kind === Kind.Init && argument.named && argument.elements.length === 1) {
    const [payload] = argument.elements;
    return { kind: tokens.name(payload.first - 2), info: new Description(unit, payload) };
  }
  const binding = references.namedBy(argument);
  const held =
    binding?.kind === BindingKind.Constant && binding.node.kind === Kind.VarDecl ? binding.node.value : undefined;
  if (held?.kind === Kind.Init && held.named && held.elements.length === 1) {
    const kind = held.elements[0].first - 2;
    return { kind: tokens.name(kind), info: new Description(unit, `${codeOf(file, argument)}.${tokens.slice(kind)}`) };
  }
  const others = binding ? references.mentionsOf(binding).filter((token) => token !== argument.first) : [];
  const block = file.nodeIndex.enclosing(argument, Kind.Block);
  const tags = others.flatMap((token) => (tokens.tags[token + 1] === Tag.Dot ? token + 2 : []));
  // Reading `info.int` fails to compile unless `info` describes an integer, so such a use shows the kind. It counts
  // only if it comes before the call, in the same block and outside any branch or loop.
  const proof = tags.find((tag) => tag < argument.first && isSurelyRun(unit, tag, block));
  if (proof === undefined || tags.some((tag) => tokens.name(tag) !== tokens.name(proof))) return undefined;
  return { kind: tokens.name(proof), info: new Description(unit, `${codeOf(file, argument)}.${tokens.slice(proof)}`) };
}

function isSurelyRun({ file: { nodeIndex } }: Unit, token: number, block: Node | undefined): boolean {
  const BRANCHES = [Kind.Block, Kind.If, Kind.Switch, Kind.For, Kind.While];
  return nodeIndex.closest(nodeIndex.nodeAt(token), ({ kind }) => BRANCHES.includes(kind)) === block;
}

function respell(kind: string, info: Description, call: BuiltinCall): Rebuilt | undefined {
  const part = (name: string): string => info.part(name);
  switch (kind) {
    case "type":
    case "void":
    case "bool":
    case "noreturn":
    case "comptime_int":
    case "comptime_float":
      return { code: kind };
    case "null":
    case "undefined":
      return { code: `@TypeOf(${kind})` };
    case "enum_literal":
      return { code: "@EnumLiteral()" };
    case "opaque":
      return { code: "opaque {}" };
    case "int":
      return { code: `@Int(${part("signedness")}, ${part("bits")})` };
    case "float":
      return { code: `${spellAt(info.unit, call, "std.meta.Float")}(${part("bits")})` };
    case "vector":
      return { code: `@Vector(${part("len")}, ${part("child")})` };
    case "optional":
      return { code: `?${info.operand("child")}` };
    case "error_union":
      return { code: `${info.operand("error_set")}!${info.operand("payload")}` };
    case "array":
      return arrayOf(info, call);
    case "pointer":
      return pointerOf(info);
    case "enum": {
      const mode = { true: ".exhaustive", false: ".nonexhaustive" }[part("is_exhaustive")];
      const written = mode ?? `if (${part("is_exhaustive")}) .exhaustive else .nonexhaustive`;
      return withColumns(
        info,
        "EnumField",
        ["names", "values"],
        (columns) => `@Enum(${part("tag_type")}, ${written}, ${columns.join(", ")})`,
      );
    }
    case "union":
      return withColumns(
        info,
        "UnionField",
        ["names", "types", "attrs"],
        (columns) => `@Union(${containerLayoutOf(info)}, ${part("tag_type")}, ${columns.join(", ")})`,
      );
    case "struct":
      return structOf(info, call);
    case "fn": {
      const attrs = initializer([
        ['@"callconv"', part("calling_convention").replace(/^\.Unspecified$/, ".auto"), ".auto"],
        ["varargs", part("is_var_args"), "false"],
      ]);
      return withColumns(
        info,
        "Fn.Param",
        ["types", "attrs"],
        (columns) => `@Fn(${columns.join(", ")}, ${info.unwrapped("return_type")}, ${attrs})`,
      );
    }
    default:
      return undefined;
  }
}

/** Lower-cases an enum literal, since older releases spelled layouts and pointer sizes as `.Auto` and `.One`. */
const inLowerCase = (code: string): string => code.replace(/^\.[A-Z]\w*$/, (tag) => tag.toLowerCase());

function containerLayoutOf(info: Description): string {
  return inLowerCase(info.part("layout")).replace(/^\.(extern|packed)$/, '.@"$1"');
}

/**
 * Builds the code for a type that has fields or parameters. `write` is given the arguments, such as the lists of names
 * and types, that replace the single list `fields` or `params` of `@Type`.
 */
function withColumns(
  info: Description,
  kind: RecordKind,
  names: readonly ColumnName[],
  write: (columns: readonly string[]) => string,
): Rebuilt {
  const { args, edits, finish = (code) => code } = columnsOf(info, kind, names);
  return { code: finish(write(args)), edits };
}

/**
 * Tells whether the function around `call` sets an `is_comptime` to anything but `false`. Outside a function, only
 * `call` itself is searched.
 */
function describesComptimeField({ file: { tokens, nodeIndex } }: Unit, call: BuiltinCall): boolean {
  const { first, last } = nodeIndex.enclosing(call, Kind.Function) ?? call;
  return tokens.occurrences
    .afterDot("is_comptime")
    .some(
      (name) => first < name && name < last && tokens.tags[name + 1] === Tag.Equal && !tokens.spells(name + 2, "false"),
    );
}

function structOf(info: Description, call: BuiltinCall): Rebuilt | undefined {
  const isTuple = info.part("is_tuple");
  // `@Tuple` takes only types, so it cannot make a `comptime` field.
  if (isTuple === "true" && describesComptimeField(info.unit, call)) return undefined;
  if (isTuple === "true") return withColumns(info, "StructField", ["types"], ([types]) => `@Tuple(${types})`);
  return withColumns(info, "StructField", ["names", "types", "attrs"], (columns) => {
    const code = `@Struct(${containerLayoutOf(info)}, ${info.part("backing_integer", "null")}, ${columns.join(", ")})`;
    return isTuple === "false" ? code : `if (${isTuple}) @Tuple(${columns[1]}) else ${code}`;
  });
}

const SENTINEL_AT = `/// The sentinel that a description of a type points to, or null if it has none.
fn $sentinelAt(comptime $Element: type, comptime $pointer: ?*const anyopaque) if ($pointer == null) @TypeOf(null) else $Element {
    const $typed: *const $Element = @ptrCast(@alignCast($pointer orelse return null));
    return $typed.*;
}`;

/**
 * Returns the code for the sentinel value of an array or pointer type, or the code `null` if it has none. `@Type` took
 * a pointer to the sentinel, whereas the new syntax takes the value.
 */
function sentinelOf(info: Description): Rebuilt {
  const [pointer, node] = [info.part("sentinel_ptr"), info.nodeOf("sentinel_ptr")];
  if (pointer === "null") return { code: pointer };
  if (node && withoutAmpersand(node) !== node) return { code: pointer.slice(1) };
  const { name, edits } = helperIn(info.unit.file, SENTINEL_AT);
  return { code: `${name}(${info.part("child")}, ${pointer})`, edits };
}

function arrayOf(info: Description, call: BuiltinCall): Rebuilt {
  const [length, child] = [info.part("len"), info.operand("child")];
  const owner = /^(.*)\.sentinel_ptr$/.exec(info.part("sentinel_ptr"))?.[1];
  const { code, edits } = child === `${owner}.child` ? { code: `${owner}.sentinel()`, edits: [] } : sentinelOf(info);
  if (!edits) return { code: `[${length}${code === "null" ? "" : `:${code}`}]${child}` };
  const name = freeName(info.unit.file, call, "sentinel", "end");
  const optional = child === `${owner}.child` ? code : `@as(?${child}, ${code})`;
  return { code: `if (${optional}) |${name}| [${length}:${name}]${child} else [${length}]${child}`, edits };
}

function pointerOf(info: Description): Rebuilt {
  const size = inLowerCase(info.part("size"));
  const attrs = initializer([
    ['@"const"', info.part("is_const"), "false"],
    ['@"volatile"', info.part("is_volatile"), "false"],
    ['@"allowzero"', info.part("is_allowzero"), "false"],
    ['@"addrspace"', info.part("address_space"), ".generic"],
    ['@"align"', info.alignmentFor("child"), "null"],
  ]);
  const { code, edits } = sentinelOf(info);
  return { code: `@Pointer(${size}, ${attrs}, ${info.part("child")}, ${code})`, edits };
}
