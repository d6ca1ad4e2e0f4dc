fn mentions(a: anytype, b: anytype, c: anytype, comptime T: type, d: T, e: anytype, on: bool) !@TypeOf(e) {
    _ = nosuspend (a);
    _ = a;
    _ = comptime b;
    _ = if (on) c else .{d};
    _ = b.field();
    _ = b.next() catch |err| switch (err) {
        else => _ = err,
    };
}

fn mutations(p: anytype, on: bool) !void {
    var through_pointer = p;
    through_pointer.* = 1;
    var called = p;
    called();
    var grouped_callee = p;
    (grouped_callee.method)();
    var looped = p;
    for (looped) |*item| item.* = 1;
    var copied = p;
    _ = &.{copied};
    var evaluated = p;
    _ = &comptime evaluated;

    var element = p;
    element[0].?.field += 1;
    var sliced = p;
    _ = sliced[1..];
    var broken_out = p;
    _ = &(block: {
        break :block broken_out;
    });
    var fallback = p;
    var tried = p;
    ((try tried) orelse fallback).method();
    var prong = p;
    var continued = p;
    state: switch (prong) {
        .a => |*payload| payload.* = 1,
        else => continue :state continued,
    }
    var loop_else = p;
    _ = &(while (on) {} else loop_else);
    var destructured = p;
    destructured, _ = p;
    var output = p;
    asm volatile (""
        : [out] "=r" (output),
    );
}
