fn tally(on: bool, n: u8) void {
	if (on) |x| {}
	const total = 1; // kept
	if (on) |y| act();
}
fn act() void {}