// What is read from solved heads, and the start of the next time step.
// include exchange.wgsl

@group(0) @binding(1) var<storage, read> gains: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> destination: array<vec4f>;
@group(0) @binding(3) var<storage, read_write> partials: array<vec4f>;

fn positivePart(a: vec4f) -> vec4f {
  return max(a, vec4f());
}

fn entering(exchange: Exchange) -> vec4f {
  return positivePart(exchange.recharge) + exchange.injected + positivePart(exchange.held) + positivePart(exchange.river);
}

fn drawnByWells(exchange: Exchange) -> vec4f {
  return positivePart(-exchange.held) - exchange.pumped;
}

fn leaving(exchange: Exchange) -> vec4f {
  return drawnByWells(exchange) + positivePart(-exchange.recharge) + positivePart(-exchange.river);
}

/// A steep term would magnify the rounding of the head, so it is read where the cell's gain balances its fluxes.
fn balancedExchange(c: u32, layer: f32) -> Exchange {
  let rough = exchangeOf(c, vec4f(), layer);
  return exchangeOf(c, quotient(netGain(rough, c, layer) - gains[c], netSlope(rough, c, layer)), layer);
}

fn forecast(c: u32) -> vec4f {
  let last = past[pastOf(c, LAST)];
  return wetHead(last + clock[at(FORECAST_WEIGHT, packOf(c))] * (last - past[pastOf(c, EARLIER)]), 0.0);
}

@compute @workgroup_size(64)
fn surveyCells(@builtin(global_invocation_id) id: vec3u) {
  let row = entryOf(flatIndex(id));
  let pack = packOf(id.x);
  if (row >= rowCount(shape())) { return; }
  let layer = f32(row / params.ny);
  var sums: array<vec4f, 7>;
  for (var i = 0u; i < params.nx; i++) {
    let c = at(i, rowStart(shape(), row, pack));
    let head = heads[c];
    let first = past[pastOf(c, FIRST)];
    let surprise = head - forecast(c);
    let exchange = balancedExchange(c, layer);
    sums[0] += entering(exchange);
    sums[1] += leaving(exchange);
    sums[2] += exchange.cut;
    if (hasTable()) { sums[3] += vec4f(carrier(head, layer) < vec4f(FILM)); }
    sums[4] += stored(first, head, layer);
    sums[5] += surprise * surprise;
    sums[6] += (head - first) * (head - first);
  }
  for (var k = 0u; k < 7u; k++) {
    partials[at(7u * row + k, pack)] = sums[k];
  }
}

@compute @workgroup_size(32, 2)
fn mapExchange(@builtin(global_invocation_id) id: vec3u) {
  if (!isCell(placeOf(id))) { return; }
  let c = cellIn(shape(), placeOf(id), packOf(id.x));
  let exchange = balancedExchange(c, f32(id.z));
  let terms = array(
    wellRate(exchange),
    exchange.river,
    leaving(exchange),
    select(2.0 * vec4f(exchange.river < vec4f()), vec4f(1.0), drawnByWells(exchange) > vec4f()),
    carrier(heads[c], f32(id.z)),
  );
  destination[c] = terms[params.term];
}

@compute @workgroup_size(32, 2)
fn beginStep(@builtin(global_invocation_id) id: vec3u) {
  if (!isCell(placeOf(id))) { return; }
  let c = cellIn(shape(), placeOf(id), packOf(id.x));
  let share = clock[at(SHARE, packOf(c))];
  for (var entry = LAST; entry <= FIRST && params.counter != 0u; entry++) {
    past[pastOf(c, entry)] = heads[c];
  }
  past[pastOf(c, EARLIER)] = select(past[pastOf(c, EARLIER)], past[pastOf(c, LAST)], share == vec4f(1.0));
  past[pastOf(c, LAST)] = select(past[pastOf(c, LAST)], heads[c], share == vec4f(1.0));
  heads[c] = select(heads[c], forecast(c), share > vec4f());
}
