fn one(a: u8, b: u8) u8 { return a; }
fn two(slot: ?u8) void { const x = 1; if (slot) |held| act(); act(); return; act(); }
fn act() void { const y = "żółć 🦎"; } // trailing
