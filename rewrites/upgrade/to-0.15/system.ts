import { splices } from "../../../src/fixups/table.js";
import { Kind } from "../../../src/syntax/ast.js";
import { fieldOf } from "../../../src/syntax/queries.js";
import type { Found, Row, Supplied } from "../matching/row.js";
import { codeOf } from "../matching/source-text.js";
import { addHelper } from "../streams/stand-ins.js";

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
    // The number of the signal has only become wider.
    { match: "std.posix.sigaction($signal, $action, $previous)", isUnchanged: true },
    // Either of the two options used to set both on the socket, which `reuse_address` still does.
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

/** The migration for the old reader or writer of a socket, whose type is declared again from the parts that 0.15 has. */
function oldStream(kind: string, method: string, errors: string): Row {
  const source = `/// A ${kind.toLowerCase()} for a socket that needs no buffer.
const $Socket${kind} = std.Io.Generic${kind}(std.net.Stream, std.net.Stream.${errors}, std.net.Stream.${method});`;
  const computed = {
    type: ({ unit }: Found): Supplied => {
      const { name, edits } = addHelper(unit, source);
      return { text: name, fixups: splices(edits) };
    },
  };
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
