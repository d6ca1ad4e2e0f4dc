import { adding } from "../matching/helpers.js";
import type { Row } from "../matching/row.js";

const URI_HOST = `/// The decoded host of a URI. Unlike \`HostName.fromUri\`, it accepts any text, such as an IPv6 address.
fn $uriHost($uri: std.Uri, $buffer: []u8) error{UriMissingHost}!std.Io.net.HostName {
    const $host = $uri.host orelse return error.UriMissingHost;
    return .{ .bytes = $host.toRaw($buffer) catch unreachable };
}`;

const URI_HOST_ALLOC = `/// The decoded host of a URI, which may point into the URI itself or into \`arena\`.
fn $uriHostAlloc($uri: std.Uri, $arena: std.mem.Allocator) error{ UriMissingHost, OutOfMemory }!std.Io.net.HostName {
    const $host = $uri.host orelse return error.UriMissingHost;
    return .{ .bytes = try $host.toRawMaybeAlloc($arena) };
}`;

/**
 * Returns the migrations for `Uri.getHost` and `getHostAlloc`. Their successor in 0.17, `HostName.fromUri`, refuses
 * some hosts that they accepted, so a function with the old behavior is added to the user's file.
 */
export function uriHostsRows(): Row[] {
  return Object.entries({ getHost: URI_HOST, getHostAlloc: URI_HOST_ALLOC }).map(([name, source]) => ({
    match: `$uri.${name}($memory)`,
    types: { uri: "std.Uri" },
    write: "$hostOf($uri, $memory)",
    computed: { hostOf: adding(source) },
  }));
}
