const limit = 1;

fn shadows(n: u8, spare: u8) void {
    const n = 2;
}

fn shadowsDeclaration(limit: u8) void {}

fn redeclares() void {
    const twice = 1;
    var twice = 2;
}

fn primitive() void {
    const u8 = 1;
}

fn blank() void {
    const _ = 1;
}

fn relabels() void {
    a: while (true) a: while (true) {};
}

const Members = struct {
    size: u8,
    const size = 1;
};

const Ambiguous = struct {
    const limit = 2;
    const copy = limit;
};
