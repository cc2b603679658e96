// Passes of a Stockham FFT with the positive exponent. A complex number is two entries, real then imaginary.
// include threads.wgsl

struct Params { packs: u32, radix: u32, length: u32, done: u32, lines: u32, kept: u32 }

@group(0) @binding(1) var<storage, read> source: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> destination: array<vec4f>;
@group(0) @binding(3) var<storage, read> twiddles: array<vec2f>;

alias Complex = mat2x4f;
alias Quartet = array<Complex, 4>;

/// Its inputs lie `gap` apart from `first` on, and its outputs `run` apart from `to` on.
struct Butterfly { exists: bool, first: u32, gap: u32, to: u32, run: u32, turn: u32 }

fn butterflyOf(id: vec3u, radix: u32) -> Butterfly {
  let entry = entryOf(flatIndex(id));
  let runLength = params.done * params.lines;
  let count = params.length * params.lines / radix;
  let group = entry / runLength;
  let first = at(2u * entry, packOf(id.x));
  let run = at(2u * runLength, 0u);
  return Butterfly(entry < count, first, at(2u * count, 0u), first + group * (radix - 1u) * run, run, group * params.done);
}

fn complexAt(index: u32) -> Complex {
  return Complex(source[index], source[index + params.packs]);
}

fn put(index: u32, z: Complex) {
  if (index >= at(2u * params.kept * params.lines, 0u)) { return; }
  destination[index] = z[0];
  destination[index + params.packs] = z[1];
}

fn timesI(z: Complex) -> Complex {
  return Complex(-z[1], z[0]);
}

fn turned(z: Complex, turn: u32) -> Complex {
  let w = twiddles[turn];
  return Complex(z[0] * w.x - z[1] * w.y, z[0] * w.y + z[1] * w.x);
}

fn radix4(a: Complex, b: Complex, c: Complex, d: Complex, turn: u32) -> Quartet {
  let side = timesI(b - d);
  return Quartet(
    (a + c) + (b + d),
    turned((a - c) + side, turn),
    turned((a + c) - (b + d), 2u * turn),
    turned((a - c) - side, 3u * turn),
  );
}

fn radix4At(first: u32, gap: u32, turn: u32) -> Quartet {
  return radix4(complexAt(first), complexAt(first + gap), complexAt(first + 2u * gap), complexAt(first + 3u * gap), turn);
}

fn putQuartet(to: u32, run: u32, z: Quartet) {
  put(to, z[0]);
  put(to + run, z[1]);
  put(to + 2u * run, z[2]);
  put(to + 3u * run, z[3]);
}

@compute @workgroup_size(64)
fn fftPass(@builtin(global_invocation_id) id: vec3u) {
  let fly = butterflyOf(id, params.radix);
  if (!fly.exists) { return; }
  if (params.radix == 4u) {
    putQuartet(fly.to, fly.run, radix4At(fly.first, fly.gap, fly.turn));
    return;
  }
  let a = complexAt(fly.first);
  let b = complexAt(fly.first + fly.gap);
  if (params.radix == 2u) {
    put(fly.to, a + b);
    put(fly.to + fly.run, turned(a - b, fly.turn));
    return;
  }
  let c = complexAt(fly.first + 2u * fly.gap);
  let middle = a - 0.5 * (b + c);
  let side = 0.8660254037844386 * timesI(b - c);
  put(fly.to, a + b + c);
  put(fly.to + fly.run, turned(middle + side, fly.turn));
  put(fly.to + 2u * fly.run, turned(middle - side, 2u * fly.turn));
}

/// Written out, so that all sixteen numbers can stay in registers.
@compute @workgroup_size(64)
fn fftDoublePass(@builtin(global_invocation_id) id: vec3u) {
  let fly = butterflyOf(id, 16u);
  if (!fly.exists) { return; }
  let sixteenth = params.length / 16u;
  let a = radix4At(fly.first, 4u * fly.gap, fly.turn);
  let b = radix4At(fly.first + fly.gap, 4u * fly.gap, fly.turn + sixteenth);
  let c = radix4At(fly.first + 2u * fly.gap, 4u * fly.gap, fly.turn + 2u * sixteenth);
  let d = radix4At(fly.first + 3u * fly.gap, 4u * fly.gap, fly.turn + 3u * sixteenth);
  putQuartet(fly.to, 4u * fly.run, radix4(a[0], b[0], c[0], d[0], 4u * fly.turn));
  putQuartet(fly.to + fly.run, 4u * fly.run, radix4(a[1], b[1], c[1], d[1], 4u * fly.turn));
  putQuartet(fly.to + 2u * fly.run, 4u * fly.run, radix4(a[2], b[2], c[2], d[2], 4u * fly.turn));
  putQuartet(fly.to + 3u * fly.run, 4u * fly.run, radix4(a[3], b[3], c[3], d[3], 4u * fly.turn));
}
