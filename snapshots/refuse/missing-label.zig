fn search(spare: u8) void {
    outer: while (true) {
        break :outre;
    }
}
