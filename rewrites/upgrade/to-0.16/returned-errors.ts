import { Tag, tagSet } from "../../../lexer/tags.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import { membersOf } from "../../../src/project/types/declarations.js";
import { initializedType } from "../../../src/project/types/expected-type.js";
import type { Unit } from "../../../src/project/types/project.js";
import { receiverCount, typeOfCallee } from "../../../src/project/types/type-of-calls.js";
import { denoted } from "../../../src/project/types/types.js";
import { alternativesOf } from "../../../src/semantic/results.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Field, Kind, type Node } from "../../../src/syntax/ast.js";
import { isBuiltin, isWord } from "../../../src/syntax/queries.js";
import type { Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { releaseNames } from "../matching/released-names.js";
import { codeOf } from "../matching/source-text.js";
import { errorsIn, partsOfSet } from "./error-sets.js";

export const returnedErrors: Rule = {
  name: "returned-errors",
  task: "upgrade",
  summary: "Writes an error as `error.Name` where its own set is wider than that of the error union it goes to",
  explanation:
    "From 0.16, `Set.Name` is returned, assigned or passed as an error union only if that holds every error of `Set`.",
  example: `
 pub const Error = error{ Empty, Full };
 
 pub fn first(items: []const u8) error{Empty}!u8 {
-    return if (items.len > 0) items[0] else Error.Empty;
+    return if (items.len > 0) items[0] else error.Empty;
 }
`,
  isPermanent: true,
  step: 16,

  check(file, context) {
    if (!context.journey.mayPredate(16)) return [];
    const unit = context.unitOf(file);
    const refused = capitalizedMembers(file).filter((member) => isOfWiderSet(unit, member));
    if (refused.length === 0) return [];
    // One fix covers the whole file, since together the edits may remove the last use of a local such as
    // `const Error = error{ … };`, and the same fix must then keep Zig from rejecting that local as unused.
    const sets = refused.map(({ object }) => object);
    const edits = sets.flatMap((set) => replaceRun(file, set, "error"));
    const message = "this error's set is wider than the one that takes it, which 0.16 refuses: write error.Name";
    return [changed(file, refused[0], message, edits, releaseNames(file, sets))];
  },
};

/** The tokens that can follow a value which is returned, assigned or passed. */
const ENDS_VALUE = tagSet("; , ) } else");

/**
 * Finds the expressions such as `Set.Name` whose member is capitalized, as the names of errors usually are. Only those
 * at the end of a value count, so the `Set.Name` of `Set.Name.other` or `Set.Name(x)` does not.
 */
function capitalizedMembers({ tokens, nodeIndex }: SourceFile): Field[] {
  return tokens
    .withTag(Tag.Dot)
    .filter((dot) => ENDS_VALUE[tokens.tags[dot + 2]] === 1 && /^(?:@")?[A-Z]/.test(tokens.slice(dot + 1)))
    .map((dot) => nodeIndex.nodeAt(dot + 1))
    .filter((node) => node.kind === Kind.Field);
}

const TAKERS: readonly (Kind | undefined)[] = [
  Kind.VarDecl,
  Kind.ContainerField,
  Kind.Assign,
  Kind.Init,
  Kind.Call,
  Kind.BuiltinCall,
];

/**
 * Finds where the value `member` is returned, stored or passed, and returns the type expression of that function
 * result, variable, field, parameter or `@as`, together with the file that holds the expression.
 */
function declaredTypeFor(unit: Unit, member: Field): readonly [Unit, Node | undefined] | undefined {
  const { tokens, nodeIndex } = unit.file;
  const isTaker = (node: Node | undefined): boolean =>
    TAKERS.includes(node?.kind) || (node?.kind === Kind.Jump && tokens.tags[node.first] === Tag.Return);
  const value = nodeIndex.closest(member, (node) => isTaker(nodeIndex.parentOf(node)));
  const taker = value && alternativesOf(unit.file, value).includes(member) ? nodeIndex.parentOf(value) : undefined;
  if (!value || !taker) return undefined;
  switch (taker.kind) {
    case Kind.Jump:
      return [unit, nodeIndex.enclosing(taker, Kind.Function)?.returnType];
    case Kind.VarDecl:
    case Kind.ContainerField:
      return [unit, taker.type];
    case Kind.Assign: {
      const target = unit.resolve(taker.target);
      return target && "type" in target.node ? [target.frame.unit, target.node.type] : undefined;
    }
    case Kind.Init: {
      const struct = taker.named ? initializedType(unit.frame, taker) : undefined;
      if (struct?.kind !== "container") return undefined;
      return [struct.frame.unit, membersOf(struct).fields.get(tokens.name(value.first - 2))?.type];
    }
    case Kind.Call: {
      const callee = typeOfCallee(unit.frame, taker.callee);
      const index = taker.args.indexOf(value) + receiverCount(unit.frame, taker.callee);
      return callee.kind === "function" ? [callee.frame.unit, callee.node.params[index]?.type] : undefined;
    }
    default:
      return taker.kind === Kind.BuiltinCall && isBuiltin(tokens, taker, "@as") ? [unit, taker.args[0]] : undefined;
  }
}

/**
 * Tells whether the `Set` of `Set.Name` is an error set that may hold errors beyond the `E` of the type `E!T` as which
 * `Set.Name` is returned, stored or passed.
 */
function isOfWiderSet(unit: Unit, member: Field): boolean {
  const { object } = member;
  if (denoted(unit.typeOf(object)).kind !== "errorSet") return false;
  const [home, union] = declaredTypeFor(unit, member) ?? [];
  if (!home || union?.kind !== Kind.Binary || union.operator !== Tag.Bang) return false;
  if (home === unit && codeOf(unit.file, union.left) === codeOf(unit.file, object)) return false;
  const allowed = partsOfSet(home, union.left);
  if (allowed.some(([{ file }, part]) => isWord(file.tokens, part, "anyerror"))) return false;
  const names = errorsIn(allowed);
  return partsOfSet(unit, object).some((part) =>
    part[1].kind === Kind.ErrorSet
      ? [...errorsIn([part])].some((name) => !names.has(name))
      : !allowed.some(([, other]) => other === part[1]),
  );
}
