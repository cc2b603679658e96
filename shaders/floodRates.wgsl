// include stencil.wgsl
// include region.wgsl

struct Params { packs: u32, count: u32, nx: u32, ny: u32, nz: u32, rows: u32, width: u32, level: f32, upright: f32 }

@group(0) @binding(1) var<storage, read> qx: array<vec4f>;
@group(0) @binding(2) var<storage, read> qy: array<vec4f>;
@group(0) @binding(3) var<storage, read> qz: array<vec4f>;
@group(0) @binding(4) var<storage, read> injections: array<vec4f>;
@group(0) @binding(5) var<storage, read> heads: array<vec4f>;
@group(0) @binding(6) var<storage, read_write> swellings: array<vec4f>;
@group(0) @binding(7) var<storage, read_write> partials: array<vec4f>;
@group(0) @binding(8) var<storage, read> flows: array<vec4f>;
@group(0) @binding(9) var<storage, read_write> former: array<vec4f>;

@compute @workgroup_size(64)
fn counterflowRates(@builtin(global_invocation_id) id: vec3u) {
  let row = entryOf(flatIndex(id));
  if (row >= rowCount(shape())) { return; }
  var largest = vec4f();
  for (var place = vec3u(0u, row % params.ny, row / params.ny); place.x < params.nx; place.x++) {
    let c = cellIn(shape(), place, packOf(id.x));
    let low = vec3f(place > vec3u());
    let high = vec3f(place + 1u < shape());
    var sum = params.level * (low.x * tx[c] + high.x * tx[c + steps().x] + low.y * ty[c] + high.y * ty[c + steps().y]);
    if (params.nz > 0u) { sum += params.upright * (low.z * tz[c] + high.z * tz[c + steps().z]); }
    largest = max(largest, sum);
  }
  partials[flatIndex(id)] = largest;
}

/// The net and the gross inflow through two opposite faces.
fn inflows(low: vec4f, high: vec4f) -> mat2x4f {
  return mat2x4f(low - high, max(low, vec4f()) + max(-high, vec4f()));
}

@compute @workgroup_size(64)
fn floodRates(@builtin(global_invocation_id) id: vec3u) {
  let row = entryOf(flatIndex(id));
  if (row >= params.rows) { return; }
  var largest = mat3x4f();
  for (var index = row * params.width; index < min(params.count, (row + 1u) * params.width); index++) {
    let c = at(cells[index], packOf(id.x));
    var sums = inflows(qx[c], qx[c + steps().x]) + inflows(qy[c], qy[c + steps().y]);
    if (params.nz > 0u) { sums += inflows(qz[c], qz[c + steps().z]); }
    let net = sums[0] + swellings[c];
    swellings[c] = net;
    let throughflow = sums[1] + injections[c] + max(-net, vec4f());
    largest = mat3x4f(max(largest[0], throughflow), max(largest[1], abs(net)), max(largest[2], abs(heads[c])));
  }
  for (var k = 0u; k < 3u; k++) {
    partials[at(3u * row + k, packOf(id.x))] = largest[k];
  }
}

@compute @workgroup_size(64)
fn fluxChanges(@builtin(global_invocation_id) id: vec3u) {
  let row = entryOf(flatIndex(id));
  let pack = packOf(id.x);
  if (row >= params.rows) { return; }
  var sums = mat2x4f();
  for (var c = at(row * params.width, pack); c < at((row + 1u) * params.width, pack); c += params.packs) {
    sums += mat2x4f(abs(flows[c] - former[c]), abs(flows[c]));
    former[c] = flows[c];
  }
  partials[at(2u * row, pack)] = sums[0];
  partials[at(2u * row + 1u, pack)] = sums[1];
}
