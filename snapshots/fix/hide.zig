const Id = struct {
    depth: u8 = 0,

    fn push(id: Id) Id {
        return .{ .depth = id.depth + 1 };
    }
};

fn descend(id: Id, limit: u8, spare: u8) u8 {
    var left = @hide(limit); // counts down
    var i: u8 = 0;
    while (i < 2) : (i += 1) left -= 1;
    _ = @hide(i);
    _ = @hide(spare);
    const id = @hide(id).push();
    const id = @hide(id).push();
    return id.depth + left;
}

test "lowered" {
    if (descend(.{}, 5, 0) != 5) return error.Wrong;
}
