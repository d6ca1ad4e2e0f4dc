pub const Row = struct {
    pub const width = 3;

    test "the width is odd" {
        try @import("std").testing.expect(width % 2 == 1);
    }
};
