// How a cell carries and stores water at a head: confined, under a water table, or with a compressible fluid.
// include shape.wgsl
// include elementary.wgsl

struct Params {
  packs: u32, counter: u32, nx: u32, ny: u32, nz: u32, axis: u32, term: u32, hasTable: u32,
  compressibility: f32, base: f32, height: f32, drainable: f32, elastic: f32, lowInflow: f32, highInflow: f32,
}

@group(0) @binding(20) var<storage, read_write> heads: array<vec4f>;
@group(0) @binding(21) var<storage, read_write> past: array<vec4f>;
@group(0) @binding(22) var<storage, read> clock: array<vec4f>;

// The entries of `clock` and of `past`.
const SHARE = 0u;
const STORAGE_WEIGHT = 1u;
const MEMORY_WEIGHT = 2u;
const FORECAST_WEIGHT = 3u;
const OWN_RECHARGE = 4u;
const LAST = 0u;
const EARLIER = 1u;
const FIRST = 2u;

/// In cell heights: the iteration takes a drier cell to be this wet, and withdrawals fade out below the second.
const FILM = 1e-4;
const LOW_WATER = 0.01;

fn pastOf(c: u32, entry: u32) -> u32 {
  return at(3u * entryOf(c) + entry, packOf(c));
}

fn hasTable() -> bool {
  return params.hasTable != 0u;
}

fn floorOf(layer: f32) -> vec4f {
  return vec4f(params.base + layer * params.height);
}

/// The highest layer has none.
fn ceilingOf(layer: f32) -> vec4f {
  return select(vec4f(1e30), floorOf(layer + 1.0), layer + 1.0 < f32(params.nz));
}

/// The saturated share of a cell's height, or the density.
fn carrier(head: vec4f, layer: f32) -> vec4f {
  if (hasTable()) { return (clamp(head, floorOf(layer), ceilingOf(layer)) - floorOf(layer)) / params.height; }
  if (params.compressibility > 0.0) { return exp(min(params.compressibility * (head - floorOf(layer)), vec4f(80.0))); }
  return vec4f(1.0);
}

/// The head that drives water sideways: a dry cell's is its floor.
fn wetHead(head: vec4f, layer: f32) -> vec4f {
  return select(head, max(head, floorOf(layer)), hasTable());
}

/// 1 where the water table is in the cell, else 0.
fn holdsTable(head: vec4f, layer: f32) -> vec4f {
  return vec4f((head >= floorOf(layer)) & (head <= ceilingOf(layer)));
}

/// What a cell gains as its head rises from one level to another. Differences come first, for their digits.
fn stored(start: vec4f, end: vec4f, layer: f32) -> vec4f {
  if (!hasTable()) {
    let swell = params.compressibility * (end - start);
    return (params.compressibility + params.elastic) * (end - start) * carrier(start, layer) * vec4f(growth(swell.xy), growth(swell.zw));
  }
  let ceiling = ceilingOf(layer);
  let rise = clamp(end, floorOf(layer), ceiling) - clamp(start, floorOf(layer), ceiling);
  let meanShare = 0.5 * (carrier(start, layer) + carrier(end, layer));
  let pressing = max(end - ceiling, vec4f()) - max(start - ceiling, vec4f());
  return params.elastic * (rise * meanShare + pressing) + rise * (params.drainable / params.height);
}

/// The slope of `stored`.
fn capacity(head: vec4f, layer: f32) -> vec4f {
  let elastic = (params.compressibility + params.elastic) * carrier(head, layer);
  return elastic + holdsTable(head, layer) * (params.drainable / params.height);
}
