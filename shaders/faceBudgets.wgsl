// What leaves and enters cells: the rates that limit the time step, and the sums of the mass budget.
// include faces.wgsl

struct Params { packs: u32, nx: u32, ny: u32, nz: u32, count: u32, share: f32, margin: f32 }

@group(0) @binding(7) var<storage, read_write> partials: array<vec4f>;
@group(0) @binding(8) var<storage, read> volumes: array<vec4f>;
@group(0) @binding(9) var<storage, read> totals: array<vec4f>;
@group(0) @binding(10) var<storage, read> longestSteps: array<vec4f>;
@group(0) @binding(11) var<storage, read> pattern: array<f32>;

fn outward(low: vec4f, high: vec4f) -> vec4f {
  return positivePart(-low) + positivePart(high);
}

/// A cross term drains through only one of two like faces.
fn crossRate(low: vec4f, high: vec4f) -> vec4f {
  return max(outward(high, low), outward(low, high));
}

/// Of a cell whose volume is 1.
fn emptyingRate(c: u32) -> vec4f {
  var rate = vec4f();
  var dispersion = vec4f();
  for (var axis = 0u; axis < axisCount(); axis++) {
    let low = faceOf(c, axis, axisCount());
    let high = faceOf(c + steps()[axis], axis, axisCount());
    let crossing = crossRate(low.cross[0], high.cross[0]) + crossRate(low.cross[1], high.cross[1]);
    rate += 2.0 * outward(low.flux, high.flux) + (low.normal + high.normal) + crossing;
    dispersion += low.normal + high.normal;
  }
  return max(rate + sinks[c], params.margin * dispersion);
}

fn flooredVolume(c: u32) -> vec4f {
  return max(volumes[c], max(params.share * totals[packOf(c)], vec4f(1e-12)));
}

@compute @workgroup_size(64)
fn emptyingRates(@builtin(global_invocation_id) id: vec3u) {
  let row = entryOf(flatIndex(id));
  let pack = packOf(id.x);
  if (row >= rowCount(shape())) { return; }
  var highest = vec4f();
  var column = vec4f();
  var sum = vec4f();
  for (var i = 0u; i < params.nx; i++) {
    let c = rowStart(shape(), row, pack) + i * params.packs;
    let rate = emptyingRate(c) / flooredVolume(c);
    column = select(column, vec4f(f32(i)), rate > highest);
    highest = max(highest, rate);
    sum += rate;
  }
  partials[at(3u * row, pack)] = highest;
  partials[at(3u * row + 1u, pack)] = column;
  partials[at(3u * row + 2u, pack)] = sum;
}

@compute @workgroup_size(32, 2)
fn fillCapacities(@builtin(global_invocation_id) id: vec3u) {
  if (!isCell(placeOf(id))) { return; }
  let c = cellIn(shape(), placeOf(id), packOf(id.x));
  capacities[c] = max(flooredVolume(c), emptyingRate(c) * longestSteps[packOf(c)]);
}

@compute @workgroup_size(64)
fn dissolve(@builtin(global_invocation_id) id: vec3u) {
  let c = flatIndex(id);
  if (entryOf(c) >= params.count) { return; }
  destination[c] = pattern[entryOf(c)] / select(vec4f(1.0), capacities[c], capacities[c] > vec4f());
}

@compute @workgroup_size(32, 2)
fn settleMass(@builtin(global_invocation_id) id: vec3u) {
  if (!isCell(placeOf(id))) { return; }
  for (var k = params.nz - 1u; k > 0u; k--) {
    let c = cellIn(shape(), vec3u(placeOf(id).xy, k), packOf(id.x));
    let stays = (volumes[c] > vec4f()) | (capacities[c] > flooredVolume(c));
    destination[c - steps().z] += select(destination[c] * capacities[c], vec4f(), stays) / capacities[c - steps().z];
    destination[c] = select(vec4f(), destination[c], stays);
  }
}

fn throughSide(outward: vec4f, c: u32, outside: u32) -> mat4x4f {
  return mat4x4f(positivePart(outward) * tallies[exposureOf(c)], vec4f(), vec4f(), positivePart(-outward) * source[outside]);
}

@compute @workgroup_size(64)
fn drainExposure(@builtin(global_invocation_id) id: vec3u) {
  let row = entryOf(flatIndex(id));
  let pack = packOf(id.x);
  if (row >= rowCount(shape())) { return; }
  let axes = axisCount();
  var sums = mat4x4f();
  for (var place = vec3u(0u, row % params.ny, row / params.ny); place.x < params.nx; place.x++) {
    let c = cellIn(shape(), place, pack);
    for (var axis = 0u; axis < axes; axis++) {
      let step = steps()[axis];
      if (place[axis] == 0u) { sums += throughSide(-faceOf(c, axis, axes).flux, c, c - step); }
      if (place[axis] == shape()[axis] - 1u) { sums += throughSide(faceOf(c + step, axis, axes).flux, c, c + step); }
    }
    sums[1] += sinks[c] * tallies[exposureOf(c)];
    sums[2] += capacities[c] * tallies[exposureOf(c)];
    tallies[exposureOf(c)] = vec4f();
  }
  for (var k = 0u; k < 4u; k++) {
    partials[at(4u * row + k, pack)] = sums[k];
  }
}
