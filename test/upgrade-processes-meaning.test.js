// What Zig 0.16 changes for a program that forks, writes to a pipe or a socket, or removes environment variables.
import { expect, test } from "vitest";
import { upgraded, upgradedFiles } from "./support/upgrades.js";

const STD = 'const std = @import("std");\n';
const inMain = (body) => `${STD}pub fn main() !void {\n${body}\n}\n`;

const DRAWS = `${STD}const random = std.crypto.random;
pub fn draw(buffer: []u8) u8 {
    std.crypto.random.bytes(buffer);
    std.Random.shuffle(std.crypto.random, u8, buffer);
    return random.int(u8);
}
`;

test.for([
  ["_ = try std.posix.fork();", 3],
  ["_ = std.c.fork();", 3],
  ["const os = std.os.linux;\n_ = os.fork();", 3],
  ["_ = std.posix.system.fork();", 3],
  ['const libc = @cImport(@cInclude("unistd.h"));\n_ = libc.daemon(0, 0);', 3],
  ['_ = @import("repository.zig").fork();', 0],
])("beside %j, %i draws ask the system", ([call, count]) => {
  const { files } = upgradedFiles({ "main.zig": inMain(call), "draw.zig": DRAWS }, 15, 16);
  expect(files["draw.zig"].match(/system_random[.,]/g) ?? []).toHaveLength(count);
});

const MAP = "var map = std.process.EnvMap.init(std.heap.page_allocator);\n";
const COUNTER = "const fd: i32 = @intCast(std.os.linux.eventfd(0, 0));\n";

test.for([
  ["_ = try std.posix.pipe();", ["main"]],
  ['_ = std.os.linux.write(5, "x", 1);', ["main"]],
  ['const c = @import("client.zig").open();\nc.send(5, "x");\n_ = enum { PIPE };', []],
  ['_ = std.os.linux.write(1, "x", 1);', []],
  ['const ends = try std.posix.pipe();\n_ = try std.posix.write(ends[1], "x");', []],
  ["_ = try std.posix.pipe();\nstd.posix.sigaction(std.posix.SIG.PIPE, undefined, null);", []],
  ['_ = std.posix.write(1, "x") catch |err| if (err == error.ConnectionResetByPeer) return;', ["writeStreaming"]],
  [`${COUNTER}_ = try std.posix.write(fd, "x");`, ["writeStreaming"]],
  [`${COUNTER}const file = std.fs.File{ .handle = fd };\ntry file.writeAll("x");`, ["writeStreamingAll"]],
  [`${COUNTER}_ = fd;\ntry std.fs.File.stdout().writeAll("x");`, []],
  [`${MAP}var all = map.iterator();\nwhile (all.next()) |one| map.remove(one.key_ptr.*);`, ["swapRemove"]],
  [`${MAP}const value = map.getPtr("B").?;\nmap.remove("A");\n_ = value;`, ["swapRemove"]],
  [`${MAP}var all = map.iterator();\nwhile (all.next()) |_| {}\nmap.remove("A");`, []],
])("%j lists %j", ([body, names]) => {
  const { problems } = upgraded(inMain(body), 15, 16);
  expect(problems.map(({ message }) => message.split("'")[1])).toEqual(names);
});
