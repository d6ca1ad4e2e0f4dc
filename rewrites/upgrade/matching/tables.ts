import type { LibraryTable } from "../../../src/project/types/library.js";
import type { Row } from "./row.js";
import tables from "./tables.json" with { type: "json" };

/** The tables that `npm run derive` generates by comparing the standard libraries of the releases. */
export interface Tables {
  readonly library: LibraryTable;
  /** The changes to the library, by the release that made them, and then by the path of the container. */
  readonly steps: Readonly<Record<string, Readonly<Record<string, OwnerChanges>>>>;
}

export interface OwnerChanges {
  /** The generated migrations that rewrite a member or give advice about it, by the member's old name. */
  readonly rows?: Readonly<Record<string, readonly Row[]>>;
  /** The names of the removed members that have no entry in `rows`, separated by spaces. */
  readonly gone?: string;
  readonly required?: RequiredFields;
  /** The changes of type, by the name of a member that kept its name. */
  readonly retyped?: Readonly<Record<string, readonly TypeChange[]>>;
  /** The tags that an enum or a union has gained and lost. */
  readonly tags?: NameChanges;
  /** The errors that each function's error set has gained and lost, by the function's name. */
  readonly errors?: Readonly<Record<string, NameChanges>>;
}

/**
 * A change in the type of a field, a constant, a function's result or a parameter. The types are in the short notation
 * of `LibraryTable`, where `?[u8` means an optional slice of `u8`.
 */
export interface TypeChange {
  readonly was: string;
  readonly now: string;
  /** How many parameters the function has now. Absent for a field or a constant. */
  readonly arity?: number;
  /** The index of the parameter whose type changed. It is absent for anything but a parameter. */
  readonly parameter?: number;
  /** Set for a constant, which was a number and is now a tag of the enum `now`. */
  readonly isConstant?: boolean;
}

/** The names that a release added and removed, each list with spaces between them. */
export interface NameChanges {
  readonly gained?: string;
  readonly lost?: string;
}

/** The fields that an initializer of a container must give from this release on, and did not have to give before. */
export interface RequiredFields {
  /** The value to give each newly required field, by name. It is "" if a person has to choose one. */
  readonly fields: Readonly<Record<string, string>>;
  /** The later release in which a field stopped being required, because it got a default or was removed. */
  readonly until?: Readonly<Record<string, number>>;
  /** The names of all the fields that the container had before this release, with spaces between them. */
  readonly known: string;
  /** Whether the container declares a value `empty`, which can replace `.{}`. */
  readonly hasEmpty?: boolean;
}

/**
 * Returns the tables. When the tool is bundled for release, the JSON is kept in a separate file that this call reads,
 * so that a run which never needs the tables does not load them.
 */
export function loadTables(): Tables {
  return tables as unknown as Tables;
}
