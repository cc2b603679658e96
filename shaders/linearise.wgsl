// One iteration of flow that is not linear: the equations for a change of the potential, and the heads that follow.
// include exchange.wgsl

@group(0) @binding(1) var<storage, read> full: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> faces: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> flows: array<vec4f>;
@group(0) @binding(4) var<storage, read_write> gains: array<vec4f>;
@group(0) @binding(5) var<storage, read_write> anchors: array<vec4f>;
@group(0) @binding(6) var<storage, read> change: array<vec4f>;
@group(0) @binding(7) var<storage, read_write> weights: array<vec4f>;
@group(0) @binding(8) var<storage, read_write> partials: array<vec4f>;

fn isMoving(c: u32) -> vec4<bool> {
  return clock[at(SHARE, packOf(c))] > vec4f();
}

/// The lowest cell always carries a film, or a dry column would be cut off.
fn atLeastFilm(carried: vec4f, layer: f32) -> vec4f {
  return select(carried, max(carried, vec4f(FILM)), hasTable() && layer == 0.0);
}

@compute @workgroup_size(32, 2)
fn weighColumns(@builtin(global_invocation_id) id: vec3u) {
  if (!isCell(placeOf(id))) { return; }
  let foot = cellIn(shape(), placeOf(id), packOf(id.x));
  var sum = vec4f();
  for (var k = 0u; k < max(params.nz, 1u); k++) {
    sum += atLeastFilm(carrier(heads[foot + k * steps().z], f32(k)), f32(k));
  }
  for (var k = 0u; k < max(params.nz, 1u); k++) {
    weights[foot + k * steps().z] = sum;
  }
}

@compute @workgroup_size(32, 2)
fn lineariseFaces(@builtin(global_invocation_id) id: vec3u) {
  let place = placeOf(id);
  let axis = params.axis;
  if (!hasFaces(place)[axis]) { return; }
  let c = cellIn(shape(), place, packOf(id.x));
  let step = steps()[axis];
  let k = f32(place.z);
  let layers = select(vec2f(k), vec2f(max(k - 1.0, -0.5), min(k, f32(params.nz) - 0.5)), axis == 2u);
  let low = heads[c - step];
  let high = heads[c];
  // Dry cells stay joined to those below, so that recharge falls through them.
  let isOpen = axis == 2u && hasTable();
  let lowCarrier = select(carrier(low, layers.x), vec4f(1.0), isOpen);
  let highCarrier = select(carrier(high, layers.y), vec4f(1.0), isOpen);
  let between = 0.5 * (lowCarrier + highCarrier);
  let buoyancy = (1.0 - between) * (layers.y - layers.x) * params.height;
  let fall = select(wetHead(low, k) - wetHead(high, k), (low - high) + buoyancy, axis == 2u);
  let isLowSide = place[axis] == 0u;
  let isHighSide = place[axis] == shape()[axis];
  var given = vec4f(select(select(0.0, -params.highInflow, isHighSide), params.lowInflow, isLowSide));
  if (hasTable()) { given *= select(lowCarrier, highCarrier, isLowSide); }
  let lowShare = quotient(atLeastFilm(lowCarrier, layers.x), weights[c - step]);
  let highShare = quotient(atLeastFilm(highCarrier, layers.y), weights[c]);
  let share = select(select(0.5 * (lowShare + highShare), lowShare, isHighSide), highShare, isLowSide);
  flows[c] = select(flows[c], full[c] * between * fall + given, isMoving(c));
  faces[c] = select(faces[c], full[c] * share, isMoving(c));
}

@compute @workgroup_size(32, 2)
fn lineariseCells(@builtin(global_invocation_id) id: vec3u) {
  if (!isCell(placeOf(id))) { return; }
  let c = cellIn(shape(), placeOf(id), packOf(id.x));
  let layer = f32(id.z);
  let exchange = exchangeOf(c, vec4f(), layer);
  gains[c] = select(gains[c], netGain(exchange, c, layer), isMoving(c));
  anchors[c] = select(anchors[c], netSlope(exchange, c, layer) / weights[c], isMoving(c));
}

/// A head stops just past its cell's ceiling, low water or floor, where the slopes jump: Newton's method would cycle.
fn pastOneKink(start: vec4f, end: vec4f, layer: f32) -> vec4f {
  let margin = 0.5 * LOW_WATER * params.height;
  let shallow = floorOf(layer) + margin;
  let fromWet = select(floorOf(0.0), shallow, start > shallow + margin);
  let lowest = select(fromWet, ceilingOf(layer) - margin, start > ceilingOf(layer));
  return clamp(end, lowest, select(vec4f(1e30), shallow, start < floorOf(layer)));
}

@compute @workgroup_size(64)
fn moveHeads(@builtin(global_invocation_id) id: vec3u) {
  let row = entryOf(flatIndex(id));
  let pack = packOf(id.x);
  if (row >= rowCount(shape())) { return; }
  let k = row / params.ny;
  var largest = vec4f();
  for (var i = 0u; i < params.nx; i++) {
    let c = at(i, rowStart(shape(), row, pack));
    let head = heads[c];
    let weight = weights[c];
    // Under a water table the potential is half the square of the column's depth.
    let nextWeight = select(weight, sqrt(max(weight * weight + 2.0 * change[c - k * steps().z] / params.height, vec4f())), hasTable());
    let rise = 2.0 * change[c] / (weight + nextWeight);
    let next = head + clock[at(SHARE, pack)] * rise;
    heads[c] = select(next, select(head, pastOneKink(head, next, f32(k)), isMoving(c)), hasTable());
    largest = max(largest, abs(rise) / max(abs(head), vec4f(1.0)));
  }
  partials[at(row, pack)] = largest;
}
