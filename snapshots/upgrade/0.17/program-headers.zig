const std = @import("std");
const expectEqual = std.testing.expectEqual;

const Elf32_Phdr = std.elf.Elf32_Phdr;

test "the fields are integers at their old places" {
    var header = std.mem.zeroes(std.elf.Elf64_Phdr);
    header.p_type = std.elf.PT_LOAD;
    header.p_flags = std.elf.PF_R;
    try expectEqual(.{ 1, 4 }, .{ header.p_type, std.mem.asBytes(&header)[4] });
    try expectEqual(.{ 56, 32, 24 }, .{ @sizeOf(@TypeOf(header)), @sizeOf(Elf32_Phdr), @offsetOf(Elf32_Phdr, "p_flags") });
}
