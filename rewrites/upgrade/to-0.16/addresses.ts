import { fieldOf } from "../../../src/syntax/queries.js";
import { adding } from "../matching/helpers.js";
import { fresh, freshLabel, passingErrorsOn } from "../matching/outcomes.js";
import { alsoAfterRenaming, forEachName, type Row } from "../matching/row.js";

const ADDRESS = { address: "std.net.Address | std.Io.net.IpAddress" };
const STREAM = { stream: "std.net.Stream | std.Io.net.Stream" };
const READER = { reader: "std.Io.net.Stream.Reader" };
const SERVER = { server: "std.net.Server | std.Io.net.Server" };
const CONNECTION = { connection: "std.net.Server.Connection | std.Io.net.Stream" };

const CONNECT_TO_HOST = `/// Opens a TCP connection to a host, which is given by its name or its address.
fn $connectToHost($io: std.Io, $host: []const u8, $port: u16) !std.Io.net.Stream {
    if (std.Io.net.IpAddress.parse($host, $port)) |$address| return $address.connect($io, .{ .mode = .stream }) else |_| {}
    const $name: std.Io.net.HostName = try .init($host);
    return $name.connect($io, $port, .{ .mode = .stream });
}`;

const CONNECT_TO_PATH = `/// Opens a connection to a Unix socket.
fn $connectToPath($io: std.Io, $path: []const u8) !std.Io.net.Stream {
    const $address: std.Io.net.UnixAddress = try .init($path);
    return $address.connect($io);
}`;

const LEFT_TO_PEOPLE = {
  tcpConnectToHost: "call connect(io, port, .{ .mode = .stream }) on a std.Io.net.HostName",
  connectUnixSocket: "call connect(io) on a std.Io.net.UnixAddress",
  getAddressList: "call lookup on a std.Io.net.HostName",
  isValidHostName: "use std.Io.net.HostName.validate",
  "IpAddress.initUnix": "use std.Io.net.UnixAddress.init",
  "IpAddress.initPosix": "an IpAddress is no sockaddr; fill in the bytes and the port of its ip4 or ip6",
};

/** The migrations for addresses, servers and connections, which moved from `std.net` to `std.Io.net`. */
export function addressesRows(): Row[] {
  return [
    { match: "std.net", write: "std.Io.net" },
    moved("Address", "IpAddress"),
    ofAddress("parseIp($text, $port)", "std.Io.net.IpAddress.parse($text, $port)"),
    ofAddress("parseIpAndPort($text)", "std.Io.net.IpAddress.parseLiteral($text)"),
    ofAddress("resolveIp($text, $port)", "std.Io.net.IpAddress.resolve($io, $text, $port)"),
    ofAddress("initIp4($bytes, $port)", "std.Io.net.IpAddress{ .ip4 = .{ .bytes = $bytes, .port = $port } }"),
    ofAddress("initIp6($bytes, $port, 0, 0)", "std.Io.net.IpAddress{ .ip6 = .{ .bytes = $bytes, .port = $port } }"),
    {
      match: "$address.eql($other)",
      types: { ...ADDRESS, other: ADDRESS.address },
      when: ({ unit, holes }) => unit.typeOf(holes.other).kind === "library",
      write: "$address.eql(&$other)",
    },
    { match: "$address.listen($options)", types: ADDRESS, write: "$address.listen($io, $options)" },
    { match: "$server.deinit()", types: SERVER, write: "$server.deinit($io)" },
    { match: "$server.listen_address", types: SERVER, write: "$server.socket.address" },
    { match: "$server.stream.handle", types: SERVER, write: "$server.socket.handle" },
    { match: "$stream.close()", types: STREAM, write: "$stream.close($io)" },
    { match: "$stream.handle", types: STREAM, write: "$stream.socket.handle" },
    ...forEachName("reader writer", (name) => ({
      match: `$stream.${name}($buffer)`,
      types: STREAM,
      write: `$stream.${name}($io, $buffer)`,
    })),
    {
      match: "$reader.interface().$call($arguments...)",
      types: READER,
      write: "$reader.interface.$call($arguments...)",
    },
    { match: "$reader.interface()", types: READER, write: "&$reader.interface" },
    { match: "$reader.getError()", types: READER, write: "$reader.err" },
    {
      match: "$side.getStream()",
      types: { side: `${READER.reader} | std.Io.net.Stream.Writer` },
      write: "$side.stream",
    },
    // `accept` used to return a `Connection` with the fields `stream` and `address`. It now returns the stream alone,
    // which holds the address.
    { match: "$server.accept()", types: SERVER, write: "$server.accept($io)" },
    moved("Server.Connection", "Stream"),
    { match: "$connection.stream", types: CONNECTION, write: "$connection" },
    { match: "$connection.address", types: CONNECTION, write: "$connection.socket.address" },
    moved("tcpConnectToAddress($address)", "IpAddress.connect(&$address, $io, .{ .mode = .stream })"),
    {
      match: "std.Io.net.tcpConnectToHost($gpa, $name, $port)",
      write: "$helper($io, $name, $port)",
      computed: { helper: adding(CONNECT_TO_HOST) },
    },
    {
      match: "std.Io.net.connectUnixSocket($path)",
      write: "$helper($io, $path)",
      computed: { helper: adding(CONNECT_TO_PATH) },
    },
    ...forEachName("write writeAll", writing),
    passingErrorsOn({
      match: "$stream.read($buffer)",
      types: STREAM,
      write: `$transfer: {
    var $side = $stream.reader($io, &.{});
    var $buffers = [_][]u8{$buffer};
    break :$transfer $side.interface.readVec(&$buffers) catch if ($side.err) |$err| FAIL($err) else @as(usize, 0);
}`,
      computed: {
        transfer: freshLabel("read"),
        side: fresh("reader", "stream_reader"),
        buffers: fresh("buffers"),
        err: fresh("err", "read_error"),
      },
    }),
    {
      match: "std.http.Client{ .allocator = $gpa, .$rest... }",
      when: ({ unit, node }) => !fieldOf(unit.file.tokens, node, "io"),
      write: "std.http.Client{ .allocator = $gpa, .io = $io, .$rest... }",
    },
    ...forEachName("rescan addCertsFromFilePath addCertsFromFilePathAbsolute", (name) => {
      const rest = { rescan: "", addCertsFromFilePath: ", $dir, $path" }[name] ?? ", $path";
      const types = { bundle: "std.crypto.Certificate.Bundle" };
      return {
        match: `$bundle.${name}($gpa${rest})`,
        types,
        write: `$bundle.${name}($gpa, $io, .now($io, .real)${rest})`,
      };
    }),
    ...Object.entries(LEFT_TO_PEOPLE).map(([name, advice]) => ({ match: `std.Io.net.${name}`, advice })),
    listed("any in in6 un getOsSockLen", (name) => ({
      match: `$address.${name}`,
      types: ADDRESS,
      advice: "an IpAddress is a tagged union of ip4 and ip6, each with its bytes and port, and is no sockaddr",
    })),
    listed("Ip4Address.init Ip4Address.resolveIp Ip6Address.init", (name) => ({
      match: `std.Io.net.${name}`,
      advice: "parse the address, or fill in its bytes and its port",
    })),
    listed("sa getPort setPort getOsSockLen", (name) => ({
      match: `$address.${name}`,
      types: { address: "std.Io.net.Ip4Address | std.Io.net.Ip6Address" },
      advice: "the address is now only its fields, such as bytes and port",
    })),
    {
      match: "std.Io.net.IpAddress.ListenOptions{ .force_nonblocking = $value, .$rest... }",
      advice: "the Io decides whether a socket blocks; accept in a task of its own",
    },
    listed("readAll readAtLeast readv writev writevAll", (name) => ({
      match: `$stream.${name}`,
      types: STREAM,
      advice: "go through the interface of its reader(io, buffer) or writer(io, buffer)",
    })),
  ];
}

/** The migration for a member of `std.net` with a new name. */
function moved(old: string, now: string): Row {
  return alsoAfterRenaming("std.net", "std.Io.net", { match: `std.net.${old}`, write: `std.Io.net.${now}` });
}

function ofAddress(call: string, write: string): Row {
  const variants = ["Io.net.Address", "Io.net.IpAddress"].map((owner) => ({ match: `std.${owner}.${call}`, write }));
  return { match: `std.net.Address.${call}`, write, variants };
}

function listed(names: string, rowOf: (name: string) => Row): Row {
  const [first, ...variants] = forEachName(names, rowOf);
  return { ...first, variants };
}

/**
 * Returns the migration for `stream.write` or `stream.writeAll`. The new code is a labelled block that writes through
 * an unbuffered writer, so no flush is needed. The block is in parentheses because at the start of a statement Zig
 * would end the statement at its `}`, and reject a `catch` or `;` after it.
 */
function writing(name: string): Row {
  return {
    match: `$stream.${name}($bytes)`,
    types: STREAM,
    write: `($write: {
    var $writer = $stream.writer($io, &.{});
    break :$write $writer.interface.${name}($bytes) catch $writer.err.?;
})`,
    computed: { write: freshLabel("write"), writer: fresh("writer", "stream_writer") },
  };
}
