lexer: @import("lexer.zig").Lexer,

test "the parser is run" {}
