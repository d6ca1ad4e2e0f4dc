// Collects the edits that pass one resource down to the places that need it. A resource is an `Io`, the environment or
// the command-line arguments. A function that lacks it gets a parameter, then its callers do, and so on up to a
// function that has the resource in scope.

import { Tag } from "../../../../lexer/tags.js";
import { NO_TOKEN } from "../../../../lexer/tokens.js";
import { addTo } from "../../../../src/base/collections.js";
import type { Edit } from "../../../../src/fixups/edits.js";
import { addItems, itemsOf } from "../../../../src/fixups/item-lists.js";
import { layoutOf } from "../../../../src/fixups/layout.js";
import { insertAfter, replaceRun } from "../../../../src/fixups/splices.js";
import { splices } from "../../../../src/fixups/table.js";
import type { Unit } from "../../../../src/project/types/project.js";
import { typeNamedBy } from "../../../../src/project/types/type-of.js";
import { behindPointer, type Type } from "../../../../src/project/types/types.js";
import type { CallSite } from "../../../../src/project/uses/callers.js";
import { type Fn, Kind, type Node } from "../../../../src/syntax/ast.js";
import { isWord } from "../../../../src/syntax/queries.js";
import { isExported, isExportedContainer } from "../../../shared/outside-callers.js";
import type { Note } from "../../../shared/rule.js";
import { addArgument, addParameter, ChangeSetBuilder } from "../../../shared/signatures.js";
import { firstFree } from "../../matching/free-names.js";
import { suppliedBy } from "../../matching/holders.js";
import { genericAround } from "../../matching/instantiations.js";
import type { Resource } from "../../matching/resources.js";
import type { Supplied } from "../../matching/row.js";
import { spellAt } from "../../matching/spelling.js";
import type { Family } from "./family.js";
import { atStartOf } from "./first-statement.js";
import type { NewField } from "./new-field.js";
import type { Route, Router } from "./route.js";

export class PassingPlan {
  readonly changes = new ChangeSetBuilder();
  /** The messages that tell the user which public functions and types are changed. */
  readonly notices: Note[] = [];
  /** False if some call may be left without its new argument. */
  isComplete = true;
  /** The name of the new parameter or constant of each function that gets one. */
  private readonly parameters = new Map<Fn, string>();
  /** For a function, the names of the new parameters of the functions inside it. */
  private readonly innerNames = new Map<Fn, string[]>();
  /** The functions and function types that get a new parameter, each with the index of that parameter. */
  private readonly widened = new Map<Fn, { readonly unit: Unit; readonly index: number }>();
  /** The functions among `widened` that use their new parameter. */
  private readonly named = new Set<Fn>();
  private readonly served = new Set<Node>();
  private readonly fields = new Set<NewField>();
  /**
   * The calls and initializers that still have to be given the resource. Using a list rather than recursion keeps a
   * long chain of calls from overflowing the stack.
   */
  private readonly pending: (() => void)[] = [];

  constructor(
    private readonly router: Router,
    private readonly resource: Resource,
  ) {}

  /**
   * Adds all the edits that make the resource available at one place, including those in callers. `route` says where
   * the resource is to come from, for example from a new parameter.
   */
  follow(unit: Unit, route: Route): void {
    this.open(unit, route);
    for (let work = this.pending.pop(); work; work = this.pending.pop()) work();
  }

  /**
   * Adds the new parameter to the members of `widened` that do not use it. Those are the function types, and the
   * functions that only have to keep the same signature as a function that uses it, for example because both are stored
   * in one table of handlers. In such a function the parameter is named `_`.
   */
  finish(): void {
    for (const [fn, { unit, index }] of this.widened) {
      if (this.named.has(fn)) continue;
      const hasNames = fn.params.some(({ name }) => name !== NO_TOKEN);
      const name = fn.body ? "_: " : hasNames ? `${this.resource.names[0]}: ` : "";
      const parameter = name + spellAt(unit, fn, this.resource.type);
      this.changes.add(unit, splices([addParameter(unit.file, fn, index, parameter)]));
      if (!fn.body) this.notify(unit, fn.open - 1, `this function type now takes a '${this.resource.type}'`);
    }
  }

  /**
   * Adds the parameter, constant or field that `route` calls for, and returns the code that then refers to the
   * resource. The edits to callers and initializers are queued in `pending`.
   */
  private open(unit: Unit, route: Route): Supplied | undefined {
    switch (route.kind) {
      case "in reach":
        return route.supplied;
      case "main":
        return { text: `${this.parameterOfMain(unit, route.fn)}.${this.resource.inInit}`, fixups: [] };
      case "constant":
        return { text: this.constantOf(unit, route.fn, route.path), fixups: [] };
      case "parameter":
        return { text: this.parameterOf(unit, route.fn, route.family), fixups: [] };
      case "field":
        this.addField(route.field);
        return suppliedBy(unit.file, { binding: route.holder, fields: this.resource.names[0] });
      case "none":
        return undefined;
    }
  }

  /**
   * Queues the work of making the resource available at `place`. `write` is then given the code for the resource, and
   * returns the edits that use it. If the resource cannot be passed there, `place` is left unchanged, and a call that
   * then lacks its argument is reported when the rewritten files are checked again.
   */
  private supplyLater(unit: Unit, place: Node, write: (text: string) => readonly Edit[]): void {
    if (!this.router.editable.has(unit)) return;
    this.pending.push(() => {
      const supplied = this.open(unit, this.router.routeTo(unit, place, this.resource));
      if (supplied) this.changes.add(unit, [...splices(write(supplied.text)), ...supplied.fixups]);
      else this.isComplete = false;
    });
  }

  private parameterOfMain(unit: Unit, fn: Fn): string {
    return this.parameters.get(fn) ?? this.declare(unit, fn, 0, ["init", "process_init"], "std.process.Init");
  }

  private constantOf(unit: Unit, fn: Fn, path: string): string {
    const known = this.parameters.get(fn);
    if (known || !fn.body) return known ?? "";
    const name = this.claim(unit, fn, this.resource.names);
    const constant = `const ${name} = ${spellAt(unit, fn, path)};`;
    this.changes.add(unit, splices([atStartOf(unit.file, fn.body, constant)]));
    return name;
  }

  private parameterOf(unit: Unit, fn: Fn, family: Family): string {
    const known = this.parameters.get(fn);
    if (known) return known;
    const { file } = unit;
    const { names, type } = this.resource;
    // The function may already have the parameter under the name `_`, and then only needs a name for it. An earlier
    // round of fixes leaves such parameters behind: see `finish`.
    const unnamed = fn.params.find(
      (param) => file.tokens.spells(param.name, "_") && libraryPath(typeNamedBy(unit.frame, param.type)) === type,
    );
    if (unnamed) {
      const name = this.claim(unit, fn, names);
      this.changes.add(unit, splices(replaceRun(file, { first: unnamed.name, last: unnamed.name }, name)));
      return name;
    }
    const index = this.widened.get(fn)?.index ?? placeForParameter(unit, fn, family.calls);
    this.named.add(fn);
    if (family.hasDoubts) this.isComplete = false;
    for (const member of family.members) if (!this.widened.has(member.fn)) this.widen(member.unit, member.fn, index);
    for (const site of family.calls) if (!this.served.has(site.list)) this.serve(site, index);
    return this.declare(unit, fn, index, names, type);
  }

  private widen(unit: Unit, fn: Fn, index: number): void {
    this.widened.set(fn, { unit, index });
    const { names, type } = this.resource;
    const binding = fn.body && unit.file.references.bindingAt(fn.name);
    if (binding && isExported({ unit, binding }))
      this.notify(
        unit,
        fn.name,
        `the public function '${unit.file.tokens.name(fn.name)}' now takes '${names[0]}: ${type}'`,
      );
  }

  /** Gives a call its new argument. `index` is that of the new parameter. */
  private serve(site: CallSite, index: number): void {
    const { unit, list } = site;
    const { tokens, references } = unit.file;
    this.served.add(list);
    if (index < site.skipped) return;
    this.supplyLater(unit, list, (text) => addArgument(site, index - site.skipped, text));
    if (list.kind !== Kind.Call || unit.typeOf(list.callee).kind !== "unknown") return;
    const generic = genericAround(unit, list);
    const binding = generic && references.bindingAt(generic.name);
    if (!binding || !isExported({ unit, binding })) return;
    const [name, owner] = [tokens.name(list.callee.last), tokens.name(binding.name)];
    this.notify(
      unit,
      list.callee.last,
      `the '${name}' of a type that is given to '${owner}' now takes a '${this.resource.type}'`,
    );
  }

  /** Adds a parameter to `fn`, and returns the name chosen for it. */
  private declare(unit: Unit, fn: Fn, index: number, wishes: readonly string[], type: string): string {
    const name = this.claim(unit, fn, wishes);
    this.changes.add(unit, splices([addParameter(unit.file, fn, index, `${name}: ${spellAt(unit, fn, type)}`)]));
    return name;
  }

  /**
   * Reserves and returns the first name in `wishes` that clashes with no name inside or around `fn`, since Zig forbids
   * shadowing. If all are taken, a number is appended to the first.
   */
  private claim(unit: Unit, fn: Fn, wishes: readonly string[]): string {
    const { references, nodeIndex } = unit.file;
    const isFree = (name: string): boolean =>
      !references.lookUp(name, fn.open) &&
      references.declaredIn(name, fn.open, fn.last).length === 0 &&
      !this.isClaimed(unit, fn, name);
    const name = firstFree(wishes, isFree);
    this.parameters.set(fn, name);
    for (const outer of nodeIndex.allEnclosing(nodeIndex.parentOf(fn), fn.kind)) addTo(this.innerNames, outer, name);
    return name;
  }

  /** Whether a function inside or around `fn` gets a parameter of this name. */
  private isClaimed({ file: { nodeIndex } }: Unit, fn: Fn, name: string): boolean {
    const around = [...nodeIndex.allEnclosing(nodeIndex.parentOf(fn), fn.kind)];
    return (
      around.some((outer) => this.parameters.get(outer) === name) || (this.innerNames.get(fn)?.includes(name) ?? false)
    );
  }

  private addField(field: NewField): void {
    if (this.fields.has(field)) return;
    this.fields.add(field);
    const { unit, after, initializers } = field;
    const { file } = unit;
    const { tokens } = file;
    const [name] = this.resource.names;
    const declaration = `${name}: ${spellAt(unit, after, this.resource.type)}`;
    const layout = layoutOf(file);
    const hasOwnLine = tokens.tags[after.last + 1] === Tag.Comma && tokens.endsLine(after.last + 1);
    const end = tokens.endWithComment(after.last + 1);
    const edit = hasOwnLine
      ? { start: end, end, text: `${layout.newlineAt(after.first)}${layout.indentAt(after.first)}${declaration},` }
      : insertAfter(file, after.last, `, ${declaration}`);
    this.changes.add(unit, splices([edit]));
    for (const { unit: home, node } of initializers) {
      const index = node.elements.findIndex(
        ({ first }) => home.file.tokens.name(first - 2) === tokens.name(after.name),
      );
      this.supplyLater(home, node, (text) => [addItems(home.file, itemsOf(node), index + 1, [`.${name} = ${text}`])]);
    }
    if (isExportedContainer(unit, file.nodeIndex.parentOf(after) as Node))
      this.notify(unit, after.name, `this public type now has a field '${name}: ${this.resource.type}'`);
  }

  private notify(unit: Unit, token: number, message: string): void {
    this.notices.push({ unit, span: unit.file.tokens.span(token), message });
  }
}

function libraryPath(type: Type): string | undefined {
  return type.kind === "library" ? type.path : undefined;
}

/**
 * Returns the index at which to insert the new parameter. As in `std`, it goes after any leading `self`, `type` and
 * allocator parameters.
 */
function placeForParameter(unit: Unit, fn: Fn, calls: readonly CallSite[]): number {
  const { tokens, nodeIndex } = unit.file;
  const index = fn.params.findIndex(({ type }, place) => {
    const named = behindPointer(typeNamedBy(unit.frame, type));
    const isOwn = named.kind === "container" && named.node === nodeIndex.parentOf(fn);
    const isReceiver = place === 0 && (isOwn || calls.some(({ skipped }) => skipped > 0));
    return !isReceiver && !isWord(tokens, type, "type") && libraryPath(named) !== "std.mem.Allocator";
  });
  return index < 0 ? fn.params.length : index;
}
