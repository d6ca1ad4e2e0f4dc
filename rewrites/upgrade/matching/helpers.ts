// Adds a helper function or type to the user's file, and tells the user that it was added.

import { remembered } from "../../../src/base/collections.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { layoutOf } from "../../../src/fixups/layout.js";
import { splices } from "../../../src/fixups/table.js";
import type { Fixup } from "../../../src/markers/fixup.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import type { ChangeSet, Finding, Note, Rule } from "../../shared/rule.js";
import { freeName } from "./free-names.js";
import type { Found, Supplied } from "./row.js";
import { spellAt } from "./spelling.js";

/** A declaration that an upgrade adds to a file because the new standard library has no equivalent of the old code. */
export interface Helper {
  readonly name: string;
  /** The edits that add the declaration. They are empty if the file has it already. */
  readonly edits: readonly Edit[];
}

const helpersOf = (): Map<string, Helper> => new Map();

/**
 * Adds the declaration `template` at the end of a file, unless it is there already. The template must start with a doc
 * comment, whose first line is how an existing copy is recognized. The first `$word` in it is the declaration's own
 * name, and becomes `name` if that is given, or else a name that is free in the file. Each other `$word` becomes a name
 * that no top-level declaration of the file has.
 */
export function helperIn(file: SourceFile, template: string, name?: string): Helper {
  const helpers = file.once(helpersOf);
  const [summary] = template.split("\n", 1);
  const helper = helpers.get(summary) ?? existingHelper(file, summary) ?? newHelper(file, template, name);
  helpers.set(summary, helper);
  return helper;
}

/**
 * Returns the edits that add the Zig declaration `template` to a file, and the name that it gets. It works like
 * `helperIn`, but also turns each `std.` in the template into the file's own way to refer to `std`.
 */
export function addHelper(unit: Unit, template: string, name?: string): Helper {
  const { root } = unit.file.tree;
  const std = spellAt(unit, { ...root, first: root.last }, "std.Io").slice(0, -"Io".length);
  return helperIn(unit.file, template.replace(/\bstd\./g, std), name);
}

/**
 * Makes a function for the `computed` field of a migration, which fills a `$name` in the migration's new code (see
 * row.ts). That function returns the name of the declaration `template`, with the edits that add the declaration to the
 * file.
 */
export function adding(template: string): (found: Found) => Supplied {
  return ({ unit }) => {
    const { name, edits } = addHelper(unit, template);
    return { text: name, fixups: splices(edits) };
  };
}

function existingHelper({ text }: SourceFile, summary: string): Helper | undefined {
  const start = text.indexOf(summary);
  const name = start < 0 ? undefined : /^(?:pub )?(?:inline )?(?:const|fn) (\w+)/m.exec(text.slice(start))?.[1];
  return name === undefined ? undefined : { name, edits: [] };
}

function newHelper(file: SourceFile, template: string, ownName?: string): Helper {
  const { root } = file.tree;
  const names = new Map<string, string>();
  const nameFor = (wish: string): string => {
    if (names.size === 0) return ownName ?? freeName(file, root, wish);
    const isTaken = (name: string): boolean => file.references.lookUp(name, root.last)?.scope === root;
    let name = wish;
    while (isTaken(name)) name += "_";
    return name;
  };
  const code = template.replace(/\$(\w+)/g, (_, wish: string) => {
    names.set(wish, names.get(wish) ?? nameFor(wish));
    return names.get(wish) as string;
  });
  const end = file.text.trimEnd().length;
  const [name] = names.values();
  const text = `\n\n${code}`.replaceAll("\n", layoutOf(file).newlineAt(root.last));
  const edit = { start: end, end, text };
  const message = `added '${name}' at the end of this file, because std has nothing equal`;
  notices.set(edit, { message, span: { start: end, end } });
  return { name, edits: [edit] };
}

/**
 * Formats the declaration `template` as added lines of a diff, for the `example` of a rule. Only its first two lines
 * and its last line are shown.
 */
export function shownAsAdded(template: string): string {
  const lines = template.replaceAll("$", "").split("\n");
  return ["", ...lines.slice(0, 2), "    // …", lines.at(-1)].map((line) => `+${line}`).join("\n");
}

/** The notice to show the user for each edit that adds a declaration. */
const notices = new WeakMap<Edit, Note>();

function noticesOfHelpers(fixups: readonly Fixup[]): Note[] {
  return fixups.flatMap((fixup) => (fixup.kind === "splice" && notices.get(fixup.edit)) || []);
}

const noticesAcross = remembered((changeSet: ChangeSet) =>
  [...changeSet].flatMap(([unit, fixups]) =>
    [...new Set(noticesOfHelpers(fixups))].map((notice) => ({ ...notice, unit })),
  ),
);

/** Wraps a rule so that each of its fixes carries a notice about every declaration that the fix adds. */
export function announcingHelpers(rule: Rule): Rule {
  const announced = (finding: Finding): Finding => {
    const { fix } = finding;
    const added = fix?.changeSet ? noticesAcross(fix.changeSet) : noticesOfHelpers(fix?.fixups ?? []);
    return fix && added.length > 0
      ? { ...finding, fix: { ...fix, notices: [...(fix.notices ?? []), ...added] } }
      : finding;
  };
  return { ...rule, check: (file, context) => rule.check(file, context).map(announced) };
}
