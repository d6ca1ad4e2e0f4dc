import { tableMemory } from "../../lexer/memory.js";
import { BLANK, isPrimitiveName, type NameId } from "../../lexer/names.js";
import type { Token, Tokens } from "../../lexer/tokens.js";
import { giveUp } from "./doubt.js";

/** What has happened to a local or a label, as bits. */
export enum Seen {
  Nothing = 0,
  Use = 1,
  Discard = 2,
  /** All but a `var` start with it. */
  Mutation = 4,
}

/** In place of a local's id. */
export const NO_LOCAL: NameId = 0;

/** A name's row in the table. Places are one past their token, so that 0 is none. */
enum Column {
  /** The place of the local in scope, and its `Seen`. */
  Local,
  LocalSeen,
  /** The same for the label. */
  Label,
  LabelSeen,
  LastLocal,
  /** A mention of no local waits until a container that declares the name closes. */
  FirstWaiting,
  LastWaiting,
  LastResolved,
  /** The place of the last container that had a member of this name. */
  Owner,
  Count,
}

/** Keeps count of names in one pass, and gives up at any that may draw an error. */
export class Tally {
  /** Labels from before this token are out of reach. */
  labelFence: Token = 0;
  /** How many locals and labels are in scope. Give it to `leave` to end those declared since. */
  height = 0;
  /** How many members the open containers have. */
  memberCount = 0;
  /** How many names have a mention that waits. */
  waiting = 0;
  private readonly table: Int32Array<ArrayBuffer>;
  private readonly nameIds: Int32Array;
  /** Up to `height`: the `Local` or `Label` cells. */
  private readonly inScope: number[] = [0];
  /** Up to `memberCount`: the ids of declarations, and the negated ids of fields. */
  private readonly members: number[] = [0];

  constructor(private readonly tokens: Tokens) {
    this.nameIds = tokens.nameIds;
    this.table = tableMemory.takeZeros(tokens.nameLimit * Column.Count);
  }

  release(): void {
    tableMemory.release(this.table);
  }

  /** Returns the local that is meant, or `NO_LOCAL`. */
  mention(name: Token, seen: Seen): NameId {
    const { table } = this;
    const id = this.nameIds[name];
    const row = id * Column.Count;
    if (isPrimitiveName(id) && !this.tokens.isQuoted(name)) return NO_LOCAL;
    if (table[row + Column.Local] !== 0) {
      table[row + Column.LocalSeen] |= seen;
      return id;
    }
    table[row + Column.LastWaiting] = name + 1;
    if (table[row + Column.FirstWaiting] === 0) {
      table[row + Column.FirstWaiting] = name + 1;
      this.waiting++;
    }
    return NO_LOCAL;
  }

  /** Passes over anything that is no local's id. */
  mutate(local: NameId): void {
    if (local > NO_LOCAL) this.table[local * Column.Count + Column.LocalSeen] |= Seen.Mutation;
  }

  declare(name: Token, isVar: boolean): void {
    const row = this.declarableId(name) * Column.Count;
    this.table[row + Column.LastLocal] = name + 1;
    this.enter(row + Column.Local, name, isVar ? Seen.Nothing : Seen.Mutation);
  }

  declareLabel(name: Token): void {
    this.enter(this.nameIds[name] * Column.Count + Column.Label, name, Seen.Mutation);
  }

  jumpTo(name: Token): void {
    const row = this.nameIds[name] * Column.Count;
    if (this.table[row + Column.Label] <= this.labelFence) giveUp();
    this.table[row + Column.LabelSeen] |= Seen.Use;
  }

  leave(height: number): void {
    const { table, inScope } = this;
    for (let index = height; index < this.height; index++) {
      const cell = inScope[index];
      const seen = table[cell + 1];
      if (seen !== (Seen.Use | Seen.Mutation) && seen !== (Seen.Discard | Seen.Mutation)) giveUp();
      table[cell] = 0;
    }
    this.height = height;
  }

  addField(name: Token): void {
    this.members[this.memberCount++] = -this.nameIds[name];
  }

  addDeclaration(name: Token): void {
    this.members[this.memberCount++] = this.declarableId(name);
  }

  /** A declaration is visible throughout its container, so only at the end is it known what the names there mean. */
  closeContainer(first: Token, firstMember: number): void {
    const { table, members } = this;
    for (let index = firstMember; index < this.memberCount; index++) {
      const member = members[index];
      const row = Math.abs(member) * Column.Count;
      if (table[row + Column.Owner] === first + 1) giveUp();
      table[row + Column.Owner] = first + 1;
      if (member < 0) continue;
      const shadows = table[row + Column.Local] !== 0 || table[row + Column.LastLocal] > first;
      const isAmbiguous = table[row + Column.LastResolved] > first;
      if (shadows || isAmbiguous) giveUp();
      if (table[row + Column.LastWaiting] > first) table[row + Column.LastResolved] = table[row + Column.LastWaiting];
      if (table[row + Column.FirstWaiting] > first) {
        table[row + Column.FirstWaiting] = 0;
        this.waiting--;
      }
    }
    this.memberCount = firstMember;
  }

  private enter(cell: number, name: Token, seen: Seen): void {
    const { table } = this;
    if (table[cell] !== 0) giveUp();
    table[cell] = name + 1;
    table[cell + 1] = seen;
    this.inScope[this.height++] = cell;
  }

  private declarableId(name: Token): NameId {
    const id = this.nameIds[name];
    return id === BLANK || (isPrimitiveName(id) && !this.tokens.isQuoted(name)) ? giveUp() : id;
  }
}
