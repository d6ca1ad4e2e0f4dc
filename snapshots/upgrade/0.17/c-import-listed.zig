const is_windows = @import("builtin").target.os.tag == .windows;

const computed = @cImport(@cDefine("WIDE", if (is_windows) "1" else "0"));
const unbuilt = @cImport(@cInclude("stddef.h"));

test "imports that no step can be written for" {
    _ = is_windows;
}
