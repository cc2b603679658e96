// include frame.wgsl
// include elementary.wgsl

struct Params {
  packs: u32, nx: u32, ny: u32, nz: u32, waves: u32,
  firstLine: u32, lines: u32, firstColumn: u32, columns: u32, firstRow: u32, rows: u32,
}

@group(0) @binding(1) var<storage, read> steps: array<vec4u>;
@group(0) @binding(2) var<storage, read> coefficients: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> table: array<vec4f>;
@group(0) @binding(4) var<storage, read> byColumn: array<vec4f>;
@group(0) @binding(5) var<storage, read> byRow: array<vec4f>;
@group(0) @binding(6) var<storage, read> mean: array<f32>;
@group(0) @binding(7) var<storage, read_write> logK: array<vec4f>;

/// How far a wave has turned from the middle of an axis of `count` cells to one of them.
fn turnAt(entry: u32, pack: u32, index: u32, count: u32) -> vec4u {
  return steps[at(entry, pack)] * (2u * index + 1u - count);
}

/// The series reaches a quarter of the angle, which is then doubled twice.
fn factorOf(turn: vec4u) -> mat2x4f {
  let sinQuarter = sine(vec4f(bitcast<vec4i>(turn)) * (3.141592653589793 / 8589934592.0));
  let squared = sinQuarter * sinQuarter;
  let sinHalf = 2.0 * sinQuarter * sqrt(1.0 - squared);
  return mat2x4f(1.0 - 2.0 * sinHalf * sinHalf, sinHalf * (2.0 - 4.0 * squared));
}

@compute @workgroup_size(64)
fn columnPhases(@builtin(global_invocation_id) id: vec3u) {
  let entry = entryOf(flatIndex(id));
  let pack = packOf(id.x);
  if (entry >= params.waves * params.lines) { return; }
  let factor = factorOf(turnAt(entry % params.waves, pack, params.firstLine + entry / params.waves, params.nx));
  table[at(2u * entry, pack)] = factor[0];
  table[at(2u * entry + 1u, pack)] = factor[1];
}

@compute @workgroup_size(64)
fn rowPhases(@builtin(global_invocation_id) id: vec3u) {
  let entry = entryOf(flatIndex(id));
  let pack = packOf(id.x);
  if (entry >= params.waves * params.lines) { return; }
  let wave = entry % params.waves;
  let row = params.firstLine + entry / params.waves;
  let alongY = turnAt(params.waves + wave, pack, row % params.ny, params.ny);
  let factor = factorOf(alongY + turnAt(2u * params.waves + wave, pack, row / params.ny, max(params.nz, 1u)));
  let re = coefficients[at(2u * wave, pack)];
  let im = coefficients[at(2u * wave + 1u, pack)];
  table[at(2u * entry, pack)] = re * factor[0] - im * factor[1];
  table[at(2u * entry + 1u, pack)] = re * factor[1] + im * factor[0];
}

fn putMirrored(i: u32, row: u32, pack: u32, even: vec4f, odd: vec4f) {
  let shape = vec3u(params.nx, params.ny, params.nz);
  if (2u * i >= params.nx || row >= rowCount(shape)) { return; }
  let west = rowStart(shape, row, pack) + i * params.packs;
  let east = rowStart(shape, row, pack) + (params.nx - 1u - i) * params.packs;
  logK[west] = mean[entryOf(west)] + (even - odd);
  logK[east] = mean[entryOf(east)] + (even + odd);
}

/// For two columns by two rows, column fastest: the sums over the waves of the products of one part, real or imaginary.
fn productsFrom(column: u32, row: u32) -> mat4x4f {
  let line = 2u * params.waves * params.packs;
  var sums = mat4x4f();
  for (var k = 0u; k < line; k += 2u * params.packs) {
    let column0 = byColumn[column + k];
    let column1 = byColumn[column + line + k];
    let row0 = byRow[row + k];
    let row1 = byRow[row + line + k];
    sums += mat4x4f(column0 * row0, column1 * row0, column0 * row1, column1 * row1);
  }
  return sums;
}

@compute @workgroup_size(64)
fn sumWaves(@builtin(global_invocation_id) id: vec3u) {
  let entry = entryOf(flatIndex(id));
  let pack = packOf(id.x);
  let column = 2u * entry % params.columns;
  let row = 2u * (2u * entry / params.columns);
  if (row >= params.rows) { return; }
  let first = vec2u(at(2u * column * params.waves, pack), at(2u * row * params.waves, pack));
  let even = productsFrom(first.x, first.y);
  let odd = productsFrom(first.x + params.packs, first.y + params.packs);
  for (var k = 0u; k < 4u; k++) {
    putMirrored(params.firstColumn + column + k % 2u, params.firstRow + row + k / 2u, pack, even[k], odd[k]);
  }
}
