//! A sample that uses most of Zig's grammar and needs the common fixes. The build runs zig-autofix on it to fill V8's
//! code cache.
const a = @import("a");
pub const B = extern struct { c: [*:0]align(1) const u8 = "\n", d: [*c]?*volatile [2:0]u8 align(2) = null };
const E = enum(u8) { f = 0x1p-1, @"g h", _ };
const U = union(enum(u8)) { f, g: fn (u8, ...) callconv(.c) error{ A, B }!void };
const T = packed struct(u8) { comptime u8 = 'a' };
extern "c" fn e(_: u8) void;
export threadlocal var v: u8 align(1) = 1.5e+3;
comptime {
    _ = opaque {};
}
/// Doc
pub inline fn f(comptime p: anytype, noalias q: []u8, _: *addrspace(.gs) u8) !E!u8 {
    var x: u8, const y, _ = .{ p.*, q[0], q[1..], q[1..2 :0], q.?, -p, !p, ~p, &p, (p), error.A };
    comptime var z = B{ .c = [_]u8{1} ++ try q.r(x, y), .d = .s };
    z += @field(z, "a") orelse @as(u8, 1) catch |w| switch (w) { else => return };
    defer x = 1;
    errdefer |w| { _ = w; }
    l: while (x < 1 and y == 2 or p || q) |*w| : (x += w) continue :l else |w| { _ = w; }
    inline for (q, 0..) |w, i| if (w) |o| break o else if (i) {} else |o| o() else {}
    m: switch (x) { 0...1, _ => |*w| continue :m w, inline else => |_, t| x = t }
    x = n: { break :n if (p) unreachable else comptime for (q) |_| 1 else while (p) {}; };
    _ = p catch { @panic(
    \\a
    ); };
    asm volatile ("" : [a] "" (x), [b] "" (-> u8) : [c] "" (y) : .{});
    nosuspend { return struct { const k = p; }; }
    comptime f();
    // c
}
test f {}
test "t" {}
test {}

fn draft(unused: u8, slot: ?u8) void {
    _ = gone; // autofix
    const local = draft(1, null);
    var steady = 1;
    if (slot) |held| {}
    if (slot) |held| draft(steady, null);
}
