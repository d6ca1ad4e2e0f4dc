// Adds a declaration to a project in place of a type that `std` no longer has. Such a declaration is called a stand-in.
// The files that need it share one copy, as far as the project's modules let them import the same file.

import { groupBy, remembered } from "../../../src/base/collections.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import { splices } from "../../../src/fixups/table.js";
import { importNameFor } from "../../../src/project/modules/file-paths.js";
import type { Unit } from "../../../src/project/types/project.js";
import { UseIndex } from "../../../src/project/uses/use-index.js";
import { projectAround, type WholeProject } from "../../../src/project/workspace.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { type Fix, fixAcross, type Rule } from "../../shared/rule.js";
import { ChangeSetBuilder } from "../../shared/signatures.js";
import { derived } from "../matching/derived.js";
import { searchFor } from "../matching/find-matches.js";
import { changed } from "../matching/findings.js";
import { addHelper } from "../matching/helpers.js";
import { spelledType } from "../matching/type-evidence.js";
import { homesOf } from "./home-file.js";

/** A declaration that the upgrade adds to a project, to replace one or more declarations that `std` no longer has. */
export interface StandIn {
  /**
   * The names in `std` that are replaced. If there are several, the added declaration is a struct with a member for
   * each.
   */
  readonly names: readonly string[];
  /** Finds the mentions of those names that are to be replaced. */
  usesIn(unit: Unit): Node[];
  /**
   * Returns the Zig source of the declaration. It may omit methods that none of `units`, the project's files, calls.
   */
  sourceFor(units: readonly Unit[]): string;
}

/** Whether the project of `unit` uses a member with one of `names`, on a value of any type. */
export function usesAnyMember(unit: Unit, names: readonly string[]): boolean {
  const index = UseIndex.widestFor(unit);
  return names.some((name) => index.placesOf(name).length > 0);
}

/**
 * Makes the stand-in whose Zig code `source` replaces the type of `std` at `path`. `lacking` names the members of the
 * old type that `source` does not have. The type is not replaced in a project that uses a member of such a name. Nor is
 * it if the project can be seen to use a field of the old type that `source` lacks, or has with another type.
 */
export function standInFor(path: string, source: string, lacking: readonly string[] = []): StandIn {
  const find = searchFor({ match: path });
  let findLost: ((unit: Unit) => unknown[]) | undefined;
  const usesLostField = remembered((units: readonly Unit[]) => {
    findLost ??= searchFor(
      ...lostFieldsOf(path, source).flatMap((name) => [
        { match: `$value.${name}`, types: { value: path } },
        { match: `${path}{ .${name} = $value, .$rest... }` },
      ]),
    );
    return units.some((unit) => findLost?.(unit).length);
  });
  const isRefused = (unit: Unit): boolean => usesAnyMember(unit, lacking) || usesLostField(projectAround(unit).units);
  return {
    names: [path.slice(path.lastIndexOf(".") + 1)],
    usesIn: (unit) => find(unit).flatMap(({ node }) => (isRefused(unit) ? [] : node)),
    sourceFor: () => source,
  };
}

/**
 * Returns the fields and constants of the `std` type at `path` that `source` has neither as a field of the same type
 * nor as a `pub const`. Only the members whose types are in the generated tables of `std` are considered.
 */
function lostFieldsOf(path: string, source: string): string[] {
  const { library } = derived();
  // The type of a field ends at a comma, a default value or the arguments of a generic type.
  const hasField = (name: string, code: string): boolean =>
    [",", " =", "("].some((end) => source.includes(` ${name}: ${spelledType(code)}${end}`));
  return [...library.valuesOf(library.canonical(path))].flatMap(([name, code]) =>
    hasField(name, code) || source.includes(`pub const ${name} `) ? [] : name,
  );
}

/** Makes the `check` of a rule that adds stand-ins. `messageFor` words the finding about one old name. */
export function addingStandIns(
  standIns: () => readonly StandIn[],
  messageFor: (name: string) => string,
): Rule["check"] {
  return (file, context) =>
    standIns()
      .filter(({ names }) => names.some((name) => file.tokens.occurrences.has(name)))
      .flatMap((standIn) => {
        const unit = context.unitOf(file);
        const [use] = standIn.usesIn(unit);
        if (!use) return [];
        return {
          ...changed(file, use, messageFor(file.tokens.name(use.last))),
          fix: fixesFor(standIn)(projectAround(unit)).get(unit),
        };
      });
}

/**
 * Returns the fix for each file that uses the `std` type which `standIn` replaces. All the files that will take the new
 * declaration from one and the same file share one fix.
 */
const fixesFor = remembered((standIn: StandIn) =>
  remembered((project: WholeProject): Map<Unit, Fix> => {
    const { units } = project;
    const homes = homesOf(
      units.filter((unit) => standIn.usesIn(unit).length > 0),
      project,
    );
    const groups = groupBy([...homes.keys()], (user) => homes.get(user) as Unit);
    return new Map(
      [...groups].flatMap(([home, users]) => {
        const fix = fixAt(home, users, units, standIn);
        return users.map((user) => [user, fix] as const);
      }),
    );
  }),
);

function fixAt(home: Unit, users: readonly Unit[], all: readonly Unit[], standIn: StandIn): Fix {
  const { tokens, nodeIndex, tree } = home.file;
  const changes = new ChangeSetBuilder();
  // If the file `home` has an alias such as `const BoundedArray = std.BoundedArray;`, the alias is removed and the new
  // declaration takes its name.
  const [name, ...others] = standIn.names;
  const alias = (others.length > 0 ? [] : standIn.usesIn(home))
    .map((use) => nodeIndex.parentOf(use) as Node)
    .find((node) => node.kind === Kind.VarDecl && tree.root.members.includes(node) && tokens.spells(node.name, name));
  const helper = addHelper(home, standIn.sourceFor(all), alias && name);
  changes.add(home, [...splices(helper.edits), ...(alias ? [{ kind: "remove", node: alias } as const] : [])]);
  for (const user of users) {
    const path = user === home ? helper.name : `@import("${importNameFor(user.path, home.path)}").${helper.name}`;
    const uses = standIn.usesIn(user).filter((use) => user !== home || nodeIndex.parentOf(use) !== alias);
    const spell = ({ last }: Node): string => (others.length > 0 ? `${path}.${user.file.tokens.name(last)}` : path);
    changes.add(user, splices(uses.flatMap((use) => replaceRun(user.file, use, spell(use)))));
  }
  return fixAcross(home, `Add ${helper.name} to the project`, changes);
}
