import { Tag } from "../../../lexer/tags.js";
import { addAllTo, remembered } from "../../../src/base/collections.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { addItems } from "../../../src/fixups/item-lists.js";
import { insertAfter, insertBefore } from "../../../src/fixups/splices.js";
import { splices } from "../../../src/fixups/table.js";
import type { Unit } from "../../../src/project/types/project.js";
import { type Fn, Kind } from "../../../src/syntax/ast.js";
import { calledOwner } from "../../shared/receivers.js";
import { type Finding, fixAcross, type Rule } from "../../shared/rule.js";
import { derived, entryFor } from "../matching/derived.js";
import { changed } from "../matching/findings.js";
import { nodesAt } from "../matching/source-text.js";
import { errorsIn, nameTokens, type Part, partsOfSet } from "./error-sets.js";

export const widerErrors: Rule = {
  name: "wider-errors",
  task: "upgrade",
  summary: "Adds the library's new errors to an error set that has to hold them",
  explanation:
    "It looks at each function that spells out its errors and passes on those of the library with `try`. With " +
    "`--verify`, it also adds the errors that the compiler finds missing.",
  example: `
 const std = @import("std");
 
-pub fn address(text: []const u8) error{ UnexpectedCharacter, InvalidFormat, InvalidPort }!std.Uri {
+pub fn address(text: []const u8) error{ UnexpectedCharacter, InvalidFormat, InvalidPort, InvalidHostName }!std.Uri {
     return try std.Uri.parse(text);
 }
`,
  isPermanent: true,
  step: 16,

  check(file, context) {
    const unit = context.unitOf(file);
    const findings = file.liveness.bindings.flatMap(
      ({ node }) => (node.kind === Kind.Function && widen(unit, node)) || [],
    );
    // Several functions may share one error set, and their fixes would add the same error twice. So only the first
    // finding is returned, and the others are found when the rewritten file is checked again.
    return findings.slice(0, 1);
  },
};

function widen(unit: Unit, fn: Fn): Finding | undefined {
  const { file } = unit;
  const { returnType } = fn;
  if (!fn.body || returnType.kind !== Kind.Binary || returnType.operator !== Tag.Bang) return undefined;
  const parts = partsOfSet(unit, returnType.left);
  const literals = parts.filter(([, node]) => node.kind === Kind.ErrorSet);
  // If the error set includes one that is not written out, such as a set of `std`, its members are unknown. Only the
  // compiler's error messages can then tell which errors it lacks.
  const gained = literals.length === parts.length ? (gainedByFunction(unit).get(fn) ?? []) : [];
  const present = errorsIn(literals);
  const wanted = new Set([...gained, ...(unit.project.evidence?.missingErrorsOf(unit, fn) ?? [])]);
  const missing = [...wanted].filter((name) => !present.has(name)).sort();
  if (missing.length === 0) return undefined;
  // The errors are added to the longest `error{ … }`, which is the one most likely to have been copied from the errors
  // of a `std` function.
  const [part = parts.length === 1 ? parts[0] : ([unit, returnType.left] as const)] = literals.toSorted(
    (a, b) => nameTokens(b).length - nameTokens(a).length,
  );
  const [home, set] = part;
  const names = missing.join(", ");
  const notices = [
    { unit: home, span: home.file.tokens.span(set.first), message: `this error set now also has ${names}` },
  ];
  const fix = { ...fixAcross(unit, "Add them", new Map([[home, splices(addingErrors(part, missing))]])), notices };
  return { ...changed(file, returnType.left, `this function has more errors in 0.16: add ${names} to its set`), fix };
}

function addingErrors(part: Part, names: readonly string[]): Edit[] {
  const [{ file }, set] = part;
  const listed = nameTokens(part).map((token) => ({ first: token, last: token }));
  const padding = names.length + listed.length > 1 && file.tokens.tags[set.last - 1] !== Tag.Comma ? " " : "";
  if (listed.length > 1 || (listed.length === 1 && !padding)) return [addItems(file, listed, listed.length, names)];
  if (listed.length === 1)
    return [insertBefore(file, listed[0].first, " "), insertAfter(file, listed[0].last, `, ${names.join(", ")} `)];
  const list = padding + names.join(", ") + padding;
  if (set.kind === Kind.ErrorSet) return [insertBefore(file, set.last, list)];
  const [open, close] = file.nodeIndex.parentOf(set)?.kind === Kind.VarDecl ? ["", ""] : "()";
  return [insertBefore(file, set.first, open), insertAfter(file, set.last, ` || error{${list}}${close}`)];
}

/** For each function of a file, the errors that are new in 0.16 for the `std` functions that it calls with `try`. */
const gainedByFunction = remembered((unit: Unit): ReadonlyMap<Fn, ReadonlySet<string>> => {
  const { tokens, nodeIndex } = unit.file;
  const gained = new Map<Fn, Set<string>>();
  for (const node of nodesAt(unit.file, Tag.Try)) {
    const call = node.kind === Kind.Prefix ? node.operand : undefined;
    const fn = nodeIndex.enclosing(node, Kind.Function);
    if (call?.kind !== Kind.Call || fn?.returnType.kind !== Kind.Binary) continue;
    const changes = derived()
      .byOwner.get(calledOwner(unit, call) ?? "")
      ?.find(({ step }) => step === 16);
    addAllTo(gained, fn, entryFor(changes?.errors, tokens.name(call.callee.last))?.gained?.split(" ") ?? []);
  }
  return gained;
});
