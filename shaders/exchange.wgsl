// What a cell gains other than through its faces.
// include law.wgsl

struct Stress {
  recharge: f32, injection: f32, pumping: f32, riverConductance: f32, stage: f32, bed: f32,
  wellIndex: f32, wellHead: f32, seepage: f32,
}

struct Exchange {
  recharge: vec4f,
  injected: vec4f,
  /// Never positive.
  pumped: vec4f,
  /// Through a bore that is held at a head.
  held: vec4f,
  river: vec4f,
  /// The withdrawal that was asked for and not met.
  cut: vec4f,
  /// How fast their sum falls as the head rises.
  slope: vec4f,
}

@group(0) @binding(23) var<storage, read> stresses: array<Stress>;
@group(0) @binding(24) var<storage, read> logK: array<vec4f>;

/// A river that has lost touch with the water table keeps this much of its hold, or nothing might hold the heads.
const LOOSE = 1e-6;

/// At the head plus `nudge`, which may be too small to show in that sum.
fn exchangeOf(c: u32, nudge: vec4f, layer: f32) -> Exchange {
  let stress = stresses[entryOf(c)];
  let head = heads[c];
  let asked = stress.recharge + clock[at(OWN_RECHARGE, c)];
  let demand = stress.pumping + max(-asked, vec4f());
  let carried = carrier(head, layer);
  var met = vec4f(1.0);
  let hold = stress.riverConductance * select(vec4f(1.0), vec4f(LOOSE), head < vec4f(stress.bed));
  var slope = hold;
  if (hasTable()) {
    let wetting = holdsTable(head, layer) / params.height;
    let fading = select(vec4f(), wetting / LOW_WATER, carried < vec4f(LOW_WATER));
    met = saturate(carried / LOW_WATER + fading * nudge);
    slope += fading * demand + wetting * stress.seepage;
  }
  var held = vec4f();
  if (stress.wellIndex > 0.0) {
    let index = stress.wellIndex * exp(logK[c]);
    let level = vec4f(stress.wellHead);
    let grip = index * max(carried, vec4f(FILM));
    held = index * 0.5 * (carried + carrier(level, layer)) * (wetHead(level, layer) - wetHead(head, layer)) - grip * nudge;
    slope += grip;
  }
  let recharge = asked * select(vec4f(1.0), met, asked < vec4f());
  let river = stress.riverConductance * (stress.stage - max(head, vec4f(stress.bed))) - hold * nudge;
  return Exchange(recharge, vec4f(stress.injection), -stress.pumping * met, held, river, demand * (1.0 - met), slope);
}

fn wellRate(exchange: Exchange) -> vec4f {
  return exchange.injected + exchange.pumped + exchange.held;
}

/// The exchange, less what goes into storage.
fn netGain(exchange: Exchange, c: u32, layer: f32) -> vec4f {
  let last = past[pastOf(c, LAST)];
  let remembered = clock[at(MEMORY_WEIGHT, packOf(c))] * stored(past[pastOf(c, EARLIER)], last, layer);
  let released = remembered - stored(last, heads[c], layer);
  return exchange.recharge + exchange.river + wellRate(exchange) + clock[at(STORAGE_WEIGHT, packOf(c))] * released;
}

fn netSlope(exchange: Exchange, c: u32, layer: f32) -> vec4f {
  return exchange.slope + clock[at(STORAGE_WEIGHT, packOf(c))] * capacity(heads[c], layer);
}
