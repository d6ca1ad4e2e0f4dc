// Replaces `std.io.null_writer`, and a `countingWriter` around it, with a `std.Io.Writer.Discarding`.

import { mentionNodes } from "../../../src/semantic/source-file.js";
import type { Call, Node, VarDecl } from "../../../src/syntax/ast.js";
import { spellAt } from "../matching/spelling.js";
import type { Failure } from "./failures.js";
import { localHolding } from "./flow.js";
import { hoistingPlace, nameBefore } from "./hoisting.js";
import { NOT_A_LOCAL, type Port } from "./port.js";

const DISCARDS: Failure = { now: "error.WriteFailed" };
const DISCARDING = "std.Io.Writer.Discarding";

export function portCountingWriter(port: Port, call: Call): undefined {
  const { unit, file } = port;
  const variable = localHolding(file, call);
  if (!variable) return port.refuse(NOT_A_LOCAL);
  if (!file.tokens.spells(call.args[0].last, "null_writer")) return port.refuse("it passes the bytes on as well");
  port.redeclare(variable.node as VarDecl, call.last, spellAt(unit, call, DISCARDING), ".init(&.{})");
  port.portMembers(mentionNodes(file, variable), {
    writer: (use, name) => port.handOver(use, `${name}.writer`, DISCARDS),
    // The new writer is given no buffer, so its `count` is always up to date.
    bytes_written: (use, name) => port.replace(use, `${name}.count`),
  });
}

export function portNullWriter(port: Port, old: Node): void {
  const statement = hoistingPlace(port, old);
  if (!statement) return;
  const name = nameBefore(port.file, statement, "discarding");
  port.declareBefore(statement, `var ${name}: ${spellAt(port.unit, old, DISCARDING)} = .init(&.{});`);
  port.handOver(old, `${name}.writer`, DISCARDS);
}
