// include floodClock.wgsl

struct Params { packs: u32, counter: u32, count: u32 }
struct Place { cell: u32, axis: u32, face: u32 }
struct Fitting { rate: f32, index: f32, level: f32 }

@group(0) @binding(1) var<storage, read> places: array<Place>;
@group(0) @binding(2) var<storage, read> fittings: array<Fitting>;
@group(0) @binding(3) var<storage, read_write> ports: array<vec4f>;
@group(0) @binding(4) var<storage, read> logK: array<vec4f>;
@group(0) @binding(5) var<storage, read> mobilities: array<vec4f>;
@group(0) @binding(6) var<storage, read> heads: array<vec4f>;
@group(0) @binding(7) var<storage, read> fractions: array<vec4f>;
@group(0) @binding(8) var<storage, read_write> anchors: array<vec4f>;
@group(0) @binding(9) var<storage, read_write> gains: array<vec4f>;
@group(0) @binding(10) var<storage, read_write> injections: array<vec4f>;
@group(0) @binding(11) var<storage, read_write> swellings: array<vec4f>;
@group(0) @binding(12) var<storage, read> qx: array<vec4f>;
@group(0) @binding(13) var<storage, read> qy: array<vec4f>;
@group(0) @binding(14) var<storage, read> qz: array<vec4f>;

// A port's entries in `ports`.
const INFLOW = 0u;
const FRACTION = 1u;
const OIL_TIME = 2u;

fn boreConductance(port: u32, c: u32) -> vec4f {
  return exp(logK[c]) * mobilities[c] * fittings[port].index;
}

fn boreInflow(port: u32, c: u32) -> vec4f {
  return boreConductance(port, c) * (fittings[port].level - heads[c]) + fittings[port].rate;
}

@compute @workgroup_size(64)
fn joinWells(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= params.packs) { return; }
  for (var port = 0u; port < params.count; port++) {
    let c = at(places[port].cell, id.x);
    gains[c] += boreInflow(port, c);
    if (fittings[port].index > 0.0) { anchors[c] += boreConductance(port, c); }
  }
}

@compute @workgroup_size(64)
fn wellInflows(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= params.packs) { return; }
  for (var port = 0u; port < params.count; port++) {
    let c = at(places[port].cell, id.x);
    let inflow = boreInflow(port, c);
    ports[at(3u * port + INFLOW, id.x)] = inflow;
    injections[c] += max(inflow, vec4f());
    swellings[c] += inflow;
  }
}

@compute @workgroup_size(64)
fn sideInflows(@builtin(global_invocation_id) id: vec3u) {
  let port = entryOf(flatIndex(id));
  if (port >= params.count) { return; }
  let face = at(places[port].face, packOf(id.x));
  var flow: vec4f;
  switch (places[port].axis) {
    case 0u: { flow = qx[face]; }
    case 1u: { flow = qy[face]; }
    case 2u: { flow = qz[face]; }
    default: { return; }
  }
  ports[at(3u * port + INFLOW, packOf(id.x))] = flow * fittings[port].rate;
}

@compute @workgroup_size(64)
fn exposePorts(@builtin(global_invocation_id) id: vec3u) {
  let port = entryOf(flatIndex(id));
  let pack = packOf(id.x);
  if (port >= params.count) { return; }
  let fraction = fractions[at(places[port].cell, pack)];
  let oilTime = at(3u * port + OIL_TIME, pack);
  ports[at(3u * port + FRACTION, pack)] = fraction;
  ports[oilTime] = stepOf(pack) * (1.0 - fraction) + select(vec4f(), ports[oilTime], params.counter > 0u);
}
