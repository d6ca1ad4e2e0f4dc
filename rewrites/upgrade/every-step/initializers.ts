import { Tag } from "../../../lexer/tags.js";
import type { Token, Tokens } from "../../../lexer/tokens.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { addItems } from "../../../src/fixups/item-lists.js";
import { insertAfter, replaceRun } from "../../../src/fixups/splices.js";
import { initializedType } from "../../../src/project/types/expected-type.js";
import type { Unit } from "../../../src/project/types/project.js";
import { isKnown, optionsOf } from "../../../src/project/types/types.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Init, Kind } from "../../../src/syntax/ast.js";
import { fieldOf } from "../../../src/syntax/queries.js";
import { leftToPerson } from "../../shared/held-fixes.js";
import type { Journey } from "../../shared/journey.js";
import { withoutVoid } from "../../shared/receivers.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { derived } from "../matching/derived.js";
import { changed, SEVERAL_TYPES } from "../matching/findings.js";
import { initializedTypesAtCalls } from "../matching/instantiations.js";

export const initializers: Rule = {
  name: "initializers",
  task: "upgrade",
  summary: "Completes an initializer of a type of the library that needs more fields now",
  explanation: "An empty one becomes `.empty` where the type has that. A field whose value is not known is listed.",
  example: `
 const std = @import("std");
 
-pub var names: std.ArrayList(u8) = .{};
+pub var names: std.ArrayList(u8) = .empty;
`,
  isPermanent: true,

  check(file, context) {
    const unit = context.unitOf(file);
    const { tokens, nodeIndex } = file;
    const { tags } = tokens;
    const findings: Finding[] = [];
    for (const open of tokens.withTag(Tag.LBrace)) {
      const isEmpty = tags[open + 1] === Tag.RBrace && tags[open - 1] !== Tag.FatArrow;
      if (!isEmpty && !(tags[open + 1] === Tag.Dot && tags[open + 3] === Tag.Equal && mayBeOfLibrary(tokens, open)))
        continue;
      const node = nodeIndex.nodeAt(open);
      const finding = node.kind === Kind.Init && checkInitializer(unit, node, context.journey);
      if (finding) findings.push(finding);
    }
    return findings;
  },
};

/**
 * Checks an initializer against each type of `std` that it may have. In generic code, those are the types that the
 * callers pass. The fix is made only if the place shows that every type which it may have is the same one of `std`.
 */
function checkInitializer(unit: Unit, init: Init, journey: Journey): Finding | undefined {
  const { tokens, nodeIndex } = unit.file;
  const parent = nodeIndex.parentOf(init);
  // `&.{}` and `&.{ a, b }` are taken for slices, which need no fields.
  if (parent?.kind === Kind.Prefix && parent.operator === Tag.Ampersand && !init.type && !init.named) return undefined;
  const own = withoutVoid(initializedType(unit.frame, init));
  // The `.{}` of `print("…", .{})` has no known type either, and is too common to search the callers for each.
  const followsString = tokens.tags[init.first - 2] === Tag.String;
  const types = isKnown(own) || followsString ? optionsOf(own) : initializedTypesAtCalls(unit, init);
  const paths = new Set(types.map((type) => (type.kind === "library" ? type.path : undefined)));
  const [finding] = [...paths].flatMap((path) => (path && complete(unit.file, init, path, journey)) || []);
  return finding && (isKnown(own) && paths.size === 1 ? finding : leftToPerson(finding, SEVERAL_TYPES));
}

/**
 * Tells whether the initializer whose `{` is at `open` could be of a `std` type that gained a field without a default
 * in some release. It could if its first field name occurs in such a type. If the first value is a single token, the
 * second field name has to occur in one too. This quick test avoids working out the type of most initializers.
 */
function mayBeOfLibrary(tokens: Tokens, open: Token): boolean {
  const { requiringFields } = derived();
  const hasSecond = tokens.tags[open + 5] === Tag.Comma && tokens.tags[open + 6] === Tag.Dot;
  return requiringFields.has(tokens.name(open + 2)) && (!hasSecond || requiringFields.has(tokens.name(open + 7)));
}

/**
 * Zig 0.16 replaced the locks and events of `std.Thread` with these types. Each maps to the declaration to write
 * instead of `.{}`, such as `.init`.
 */
const RESTING_VALUES: ReadonlyMap<string, string> = new Map([
  ["std.Io.Mutex", "init"],
  ["std.Io.Condition", "init"],
  ["std.Io.RwLock", "init"],
  ["std.Io.Event", "unset"],
]);

/** Turns `.{}` into `.name`, and `T{}` into `T.name`. */
function asDeclaration(file: SourceFile, { open, last, type }: Init, name: string): Edit[] {
  return replaceRun(file, { first: open, last }, type ? `.${name}` : name);
}

function complete(file: SourceFile, init: Init, owner: string, journey: Journey): Finding | undefined {
  const restingValue = init.elements.length === 0 ? RESTING_VALUES.get(owner) : undefined;
  if (restingValue) {
    const message = `'${owner.slice("std.".length)}' starts from .${restingValue} in 0.16`;
    return changed(file, init, message, asDeclaration(file, init, restingValue));
  }
  for (const { step, required } of derived().byOwner.get(owner) ?? []) {
    const { fields = {}, until = {}, hasEmpty } = required ?? {};
    const missing = Object.entries(fields).filter(
      ([name]) => !fieldOf(file.tokens, init, name) && !(until[name] <= journey.to),
    );
    if (!journey.mayTake(step) || missing.length === 0) continue;
    const isEmpty = init.elements.length === 0 && hasEmpty;
    const advice = isEmpty ? "write .empty" : `give ${missing.map(([name]) => `.${name}`).join(", ")}`;
    const message = `'${owner.replace(/^.*\./, "")}' needs more fields in 0.${step}: ${advice}`;
    const place = { first: init.first, last: init.open };
    if (isEmpty) return changed(file, place, message, asDeclaration(file, init, "empty"));
    if (missing.some(([, value]) => value === "")) return { ...changed(file, place, message), givesWay: true };
    const added = missing.map(([name, value]) => `.${name} = ${value}`);
    if (init.elements.length === 0)
      return changed(file, place, message, [insertAfter(file, init.open, ` ${added.join(", ")} `)]);
    const runs = init.elements.map(({ first, last }) => ({ first: first - 3, last }));
    return changed(file, place, message, [addItems(file, runs, runs.length, added)]);
  }
  return undefined;
}
