import { Kind } from "../../../src/syntax/ast.js";
import { fieldOf } from "../../../src/syntax/queries.js";
import { adding } from "../matching/helpers.js";
import type { Row } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";

const SOCKET = { socket: "std.net.Stream" };
const LISTEN = "std.net.Address.ListenOptions";

/** The migrations for signals and sockets. */
export function systemRows(): Row[] {
  return [
    {
      match: "std.posix.empty_sigset",
      write: "std.posix.sigemptyset()",
      variants: [{ match: "std.os.linux.empty_sigset", write: "std.os.linux.sigemptyset()" }],
    },
    // Before 0.15, either of `reuse_port` and `reuse_address` turned on both socket options. `reuse_address` still
    // does, so it replaces `reuse_port`.
    {
      match: `${LISTEN}{ .reuse_port = $port, .$rest... }`,
      when: ({ unit, node }) => node.kind === Kind.Init && !fieldOf(unit.file.tokens, node, "reuse_address"),
      write: `${LISTEN}{ .reuse_address = $port, .$rest... }`,
      variants: [
        {
          match: `${LISTEN}{ .reuse_address = $address, .reuse_port = $port, .$rest... }`,
          when: ({ unit, holes }) => codeOf(unit.file, holes.address) === codeOf(unit.file, holes.port),
          write: `${LISTEN}{ .reuse_address = $address, .$rest... }`,
        },
      ],
    },
    { match: "$socket.readAll($buffer)", types: SOCKET, write: "$socket.readAtLeast($buffer, $buffer.len)" },
    oldStream("Reader", "read", "ReadError"),
    oldStream("Writer", "write", "WriteError"),
  ];
}

/**
 * Returns the migration for `socket.reader()` or `socket.writer()` on a `std.net.Stream`. It adds a declaration of the
 * old stream type to the user's file, built from `std.Io.GenericReader` or `GenericWriter`, which 0.15 still has.
 */
function oldStream(kind: string, method: string, errors: string): Row {
  const source = `/// A ${kind.toLowerCase()} for a socket that needs no buffer.
const $Socket${kind} = std.Io.Generic${kind}(std.net.Stream, std.net.Stream.${errors}, std.net.Stream.${method});`;
  const computed = { type: adding(source) };
  return {
    match: `$socket.${kind.toLowerCase()}()`,
    types: SOCKET,
    computed,
    write: "$type{ .context = $socket }",
    variants: [
      {
        match: `std.net.Stream.${kind}`,
        computed,
        write: "$type",
        advice: `it is now the buffered ${kind.toLowerCase()}`,
        needsKnownStart: true,
      },
    ],
  };
}
