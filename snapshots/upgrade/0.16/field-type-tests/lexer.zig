pub const Lexer = struct { offset: usize };

test "the lexer is run" {}
