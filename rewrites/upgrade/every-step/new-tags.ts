import { Tag } from "../../../lexer/tags.js";
import type { Edit } from "../../../src/fixups/edits.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { Kind, type Switch } from "../../../src/syntax/ast.js";
import { keywordOf } from "../../../src/syntax/queries.js";
import type { ZigVersion } from "../../../src/syntax/version.js";
import type { Journey } from "../../shared/journey.js";
import { calledOwner, libraryTypeOf } from "../../shared/receivers.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { derived, entryFor } from "../matching/derived.js";
import { sourceOf } from "../matching/error-tests.js";
import { changed } from "../matching/findings.js";
import { addedAfter } from "../matching/new-code.js";
import { nodesAt } from "../matching/source-text.js";
import type { NameChanges } from "../matching/tables.js";

export const newTags: Rule = {
  name: "new-tags",
  task: "upgrade",
  summary: "Lists a `switch` that lacks a new tag or error of the library, or names an error that is gone",
  explanation:
    "What the new prong should do takes a person, except for a new kind of type in `@typeInfo`. Errors are known for a call whose function spells out their set.",
  example: `
 pub fn isWrite(method: @import("std").http.Method) bool {
     return switch (method) {
-        .GET, .HEAD, .OPTIONS, .TRACE, .CONNECT => false,
+        .GET, .HEAD, .OPTIONS, .TRACE, .CONNECT, .QUERY => false,
         .POST, .PUT, .DELETE, .PATCH => true,
     };
 }
`,
  isPermanent: true,

  check: (file, context) =>
    nodesAt(file, Tag.Switch).flatMap((node) =>
      node.kind === Kind.Switch ? checkSwitch(context.unitOf(file), node, context.journey) : [],
    ),
};

/**
 * The enum, tagged union or error set that a `switch` is over, and the names that it gained and lost in each release.
 */
interface SwitchedSet {
  readonly name: string;
  readonly kind: "tags" | "errors";
  readonly steps: readonly { readonly step: ZigVersion; readonly names: NameChanges | undefined }[];
}

function subjectOf(unit: Unit, { condition, prongs }: Switch): SwitchedSet | undefined {
  const changesOf = (owner: string | undefined) => derived().byOwner.get(owner ?? "") ?? [];
  if (prongs.some(({ items }) => items[0]?.kind === Kind.ErrorValue)) {
    const call = sourceOf(unit.file, condition);
    if (!call) return undefined;
    const name = unit.file.tokens.name(call.callee.last);
    const steps = changesOf(calledOwner(unit, call)).map(({ step, errors }) => ({
      step,
      names: entryFor(errors, name),
    }));
    return { name, kind: "errors", steps };
  }
  const type = prongs.every(({ items }) => items.length > 0) ? libraryTypeOf(unit, condition) : undefined;
  const steps = changesOf(type).map(({ step, tags }) => ({ step, names: tags }));
  return type === undefined ? undefined : { name: type.replace(/^std\./, ""), kind: "tags", steps };
}

function checkSwitch(unit: Unit, node: Switch, journey: Journey): Finding[] {
  const { file } = unit;
  const subject = subjectOf(unit, node);
  if (!subject) return [];
  // The changes of all releases that the upgrade may pass through are added up. A name that one release added and a
  // later one removed is then in neither `gained` nor `lost`.
  const gained = new Map<string, ZigVersion>();
  const lost = new Map<string, ZigVersion>();
  for (const { step, names } of subject.steps.filter((one) => journey.mayTake(one.step))) {
    for (const name of names?.gained?.split(" ") ?? []) if (!lost.delete(name)) gained.set(name, step);
    for (const name of names?.lost?.split(" ") ?? []) if (!gained.delete(name)) lost.set(name, step);
  }
  const items = node.prongs.flatMap((prong) => prong.items);
  const stale = items.filter(({ last }) => lost.has(file.tokens.name(last)));
  // If the switch names a removed tag, another rule reports that. The tag that seems to be missing may be just its new
  // name, so nothing is reported here.
  if (stale.length > 0 && subject.kind === "tags") return [];
  const findings = stale.map((item) => {
    const name = file.tokens.name(item.last);
    const message = `'${subject.name}' has fewer errors in 0.${lost.get(name)}: it does not return error.${name}`;
    return { ...changed(file, { first: item.last, last: item.last }, message), givesWay: true };
  });
  for (const { last } of items) gained.delete(file.tokens.name(last));
  if (gained.size === 0 || node.prongs.some((prong) => prong.items.length === 0)) return findings;
  const keyword = keywordOf(file.tokens, node);
  const message = `'${subject.name}' has more ${subject.kind} in 0.${Math.max(...gained.values())}: handle ${[...gained.keys()].join(", ")}`;
  const edits = subject.name === "lang.Type" ? handleNewKinds(file, node, [...gained.keys()]) : undefined;
  return [changed(file, { first: keyword, last: keyword }, message, edits), ...findings];
}

/**
 * Adds an `unreachable` prong for the tags that `@typeInfo` has gained. A program for an older release has no type of
 * those kinds, so it cannot reach the prong.
 */
function handleNewKinds(file: SourceFile, { prongs, last }: Switch, kinds: readonly string[]): Edit[] | undefined {
  const { tokens } = file;
  const final = prongs.at(-1);
  if (!final || tokens.tags[last - 1] !== Tag.Comma) return undefined;
  const prong = `${kinds.map((kind) => `.${kind}`).join(", ")} => unreachable,`;
  return [addedAfter(file, final, prong)];
}
