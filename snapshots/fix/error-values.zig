const LoadError = error{Missing};
const AnyFault = LoadError || error{Full};

const Store = struct {
    last: ?LoadError = error.Missing,
    cause: LoadError = error.Missing,

    fn load(_: Store) LoadError!u8 {
        return 1;
    }

    fn size(_: Store) u8 {
        return 1;
    }
};

const Event = union(enum) { failed: AnyFault, read: u8 };

fn inferred() !void {}

fn pair() struct { u8, anyerror } {
    return .{ 1, error.Full };
}

fn handle(fault: AnyFault, history: []const anyerror, event: Event, maybe: ?anyerror) void {
    for (history) |entry| {}
    switch (event) {
        .failed => |reason| {},
        .read => |byte| {},
    }
    switch (event) {
        .read => {},
        inline else => |other| {},
    }
}

test "an error is discarded by its address, anything else by value" {
    const store: Store = .{};
    const attempt = store.load();
    const loaded = try store.load();
    const recovered = store.load() catch 0;
    const size = store.size();
    const outcome = inferred();
    const named = LoadError.Missing;
    const field = store.cause;
    const either = if (store.size() > 0) error.Missing else @as(u8, 1);
    const cast = @as(anyerror, error.Full);
    const from_block = result: {
        break :result store.load();
    };
    const first, const second = .{ error.Full, 2 };
    const count, const cause = pair();
    const anonymous = .{ .why = error.Full };
    const why = anonymous.why;
    const reflected = @field(store, "cause");
    const faults = [_]anyerror{error.Full} ++ [_]anyerror{error.Missing};
    const fault = faults[0];
    const length = faults.len;
    const indirect = (&inferred)();
    if (store.last) |last| {}
    _ = store.load() catch |err| switch (err) {
        error.Missing => |same| {
            return;
        },
    };
    handle(error.Full, &.{}, .{ .read = 1 }, null);
}
