// include frame.wgsl

struct Params { packs: u32, nx: u32, ny: u32, nz: u32, count: u32, width: u32, length: u32, firstLine: u32, lines: u32 }

@group(0) @binding(1) var<storage, read_write> values: array<vec4f>;
@group(0) @binding(2) var<storage, read_write> rows: array<vec4f>;
@group(0) @binding(3) var<storage, read> mean: array<f32>;
@group(0) @binding(4) var<storage, read_write> logK: array<vec4f>;
@group(0) @binding(5) var<storage, read> turns: array<vec2f>;

struct Place { position: u32, line: u32, pack: u32 }

fn placeOf(id: vec3u) -> Place {
  let entry = entryOf(flatIndex(id));
  return Place(entry / params.lines, entry % params.lines, packOf(id.x));
}

fn inSlab(place: Place) -> u32 {
  return at(2u * (place.position * params.lines + place.line), place.pack);
}

fn inRows(j: u32, kx: u32, pack: u32) -> u32 {
  return at(2u * (j * params.width + kx), pack);
}

fn putComplex(place: Place, re: vec4f, im: vec4f) {
  values[inSlab(place)] = re;
  values[inSlab(place) + params.packs] = im;
}

@compute @workgroup_size(64)
fn turnPhases(@builtin(global_invocation_id) id: vec3u) {
  let place = placeOf(id);
  if (place.position >= params.length) { return; }
  let turn = turns[(params.firstLine + place.line) * params.length + place.position];
  let re = values[inSlab(place)];
  let im = values[inSlab(place) + params.packs];
  putComplex(place, turn.x * re - turn.y * im, turn.y * re + turn.x * im);
}

@compute @workgroup_size(64)
fn keepRows(@builtin(global_invocation_id) id: vec3u) {
  let place = placeOf(id);
  if (place.position >= params.count) { return; }
  let to = inRows(place.position, params.firstLine + place.line, place.pack);
  rows[to] = values[inSlab(place)];
  rows[to + params.packs] = values[inSlab(place) + params.packs];
}

@compute @workgroup_size(64)
fn takeLines(@builtin(global_invocation_id) id: vec3u) {
  let place = placeOf(id);
  if (place.position >= params.length) { return; }
  let entry = at(2u * ((params.firstLine + place.line) * params.length + place.position), place.pack);
  putComplex(place, rows[entry], rows[entry + params.packs]);
}

@compute @workgroup_size(64)
fn pairRows(@builtin(global_invocation_id) id: vec3u) {
  let place = placeOf(id);
  let kx = place.position;
  if (kx >= params.width) { return; }
  let j = 2u * (params.firstLine + place.line);
  let aRe = rows[inRows(j, kx, place.pack)];
  let aIm = rows[inRows(j, kx, place.pack) + params.packs];
  var bRe = vec4f();
  var bIm = vec4f();
  if (j + 1u < params.count) {
    bRe = rows[inRows(j + 1u, kx, place.pack)];
    bIm = rows[inRows(j + 1u, kx, place.pack) + params.packs];
  }
  if (kx == 0u || kx == params.width - 1u) {
    putComplex(place, aRe, bRe);
    return;
  }
  putComplex(place, 0.5 * (aRe - bIm), 0.5 * (bRe + aIm));
  putComplex(Place(2u * (params.width - 1u) - kx, place.line, place.pack), 0.5 * (aRe + bIm), 0.5 * (bRe - aIm));
}

@compute @workgroup_size(64)
fn storeRows(@builtin(global_invocation_id) id: vec3u) {
  let place = placeOf(id);
  if (place.position >= params.nx) { return; }
  let j = 2u * (params.firstLine + place.line);
  let shape = vec3u(params.nx, params.ny, params.nz);
  for (var part = 0u; part < 2u && j + part < rowCount(shape); part++) {
    let c = rowStart(shape, j + part, place.pack) + place.position * params.packs;
    logK[c] = mean[entryOf(c)] + values[inSlab(place) + part * params.packs];
  }
}
