pub const Span = [2]usize;

test "the file of an alias is run" {}
