// include shape.wgsl
// include elementary.wgsl

struct Params { packs: u32, nx: u32, ny: u32, nz: u32, axis: u32, isHigh: u32, rows: u32 }

@group(0) @binding(1) var<storage, read> values: array<vec4f>;
@group(0) @binding(2) var<storage, read> pivot: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> partials: array<vec4f>;
@group(0) @binding(4) var<storage, read> capacities: array<vec4f>;
@group(0) @binding(5) var<storage, read> fluxes: array<vec4f>;

@compute @workgroup_size(64)
fn plumeMoments(@builtin(global_invocation_id) id: vec3u) {
  let row = entryOf(flatIndex(id));
  let pack = packOf(id.x);
  if (row >= rowCount(shape())) { return; }
  let centre = quotient(pivot[at(1u, pack)], pivot[pack]);
  var sums = mat3x4f();
  for (var place = vec3u(0u, row % params.ny, row / params.ny); place.x < params.nx; place.x++) {
    let c = cellIn(shape(), place, pack);
    let held = values[c] * capacities[c];
    let distance = f32(place[params.axis]) + 0.5 - centre;
    sums += mat3x4f(held, held * distance, held * distance * distance);
  }
  for (var k = 0u; k < 3u; k++) {
    partials[at(3u * row + k, pack)] = sums[k];
  }
}

@compute @workgroup_size(64)
fn sideOutflow(@builtin(global_invocation_id) id: vec3u) {
  let row = entryOf(flatIndex(id));
  let pack = packOf(id.x);
  if (row >= params.rows) { return; }
  let axis = params.axis;
  let last = params.isHigh * (shape()[axis] - 1u);
  var solute = vec4f();
  var water = vec4f();
  for (var n = 0u; n < select(params.nx, params.ny, axis == 0u); n++) {
    let c = cellIn(shape(), array(vec3u(last, n, row), vec3u(n, last, row), vec3u(n, row, last))[axis], pack);
    let flux = fluxes[c + params.isHigh * steps()[axis]];
    let outflow = max(select(-flux, flux, params.isHigh == 1u), vec4f());
    solute += outflow * values[c];
    water += outflow;
  }
  partials[at(2u * row, pack)] = solute;
  partials[at(2u * row + 1u, pack)] = water;
}
