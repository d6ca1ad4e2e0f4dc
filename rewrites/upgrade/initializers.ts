import { Tag } from "../../lexer/tags.js";
import { insertAfter, insertItems, replaceRun } from "../../src/fixups/splices.js";
import { initializedType } from "../../src/project/expected-type.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { type Init, Kind } from "../../src/syntax/ast.js";
import type { Journey } from "../shared/journey.js";
import type { Finding, Rule } from "../shared/rule.js";
import { changes } from "./changes.js";
import { changed, fieldOf } from "./code.js";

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
  needs: "project",

  check(file, context) {
    const unit = context.unitOf(file);
    const findings: Finding[] = [];
    file.nodeIndex.walk((node) => {
      if (node.kind !== Kind.Init) return true;
      const type = node.named || node.elements.length === 0 ? initializedType(unit.frame, node) : undefined;
      const finding = type?.kind === "library" ? complete(file, node, type.path, context.journey) : undefined;
      if (finding) findings.push(finding);
      return true;
    });
    return findings;
  },
};

function complete(file: SourceFile, init: Init, owner: string, journey: Journey): Finding | undefined {
  const { tokens, nodeIndex } = file;
  const parent = nodeIndex.parentOf(init);
  // `&.{}` is an empty slice.
  if (parent?.kind === Kind.Prefix && parent.operator === Tag.Ampersand && !init.type && !init.named) return undefined;
  for (const { step, fields, hasEmpty } of changes().required.get(owner) ?? []) {
    const missing = Object.entries(fields).filter(([name]) => !fieldOf(file, init, name));
    if (!journey.mayTake(step) || missing.length === 0) continue;
    const message = `'${owner.replace(/^.*\./, "")}' needs more fields in 0.${step}: give ${missing.map(([name]) => `.${name}`).join(", ")}`;
    const place = { first: init.first, last: init.open };
    if (init.elements.length === 0 && hasEmpty)
      return changed(
        file,
        place,
        message,
        replaceRun(file, { first: init.open, last: init.last }, init.type ? ".empty" : "empty"),
      );
    if (missing.some(([, value]) => value === "")) return { ...changed(file, place, message), givesWay: true };
    const added = missing.map(([name, value]) => `.${name} = ${value}`);
    if (init.elements.length === 0)
      return changed(file, place, message, [insertAfter(file, init.open, ` ${added.join(", ")} `)]);
    const runs = init.elements.map(({ first, last }) => ({ first: first - 3, last }));
    const comment = tokens.trailingComment(init.last - 1);
    const edit = insertItems(file, runs, runs.length, added);
    // A comment stays with its own field.
    return changed(file, place, message, [
      comment ? { start: comment.end, end: comment.end, text: `${edit.text.slice(1)},` } : edit,
    ]);
  }
  return undefined;
}
