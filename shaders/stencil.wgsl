// The five- or seven-point operator. `tx`, `ty` and `tz` hold the conductance of each cell's west, south and bottom face.
// include shape.wgsl

@group(0) @binding(20) var<storage, read_write> tx: array<vec4f>;
@group(0) @binding(21) var<storage, read_write> ty: array<vec4f>;
@group(0) @binding(22) var<storage, read_write> tz: array<vec4f>;
@group(0) @binding(23) var<storage, read_write> anchors: array<vec4f>;
@group(0) @binding(24) var<storage, read_write> reciprocals: array<vec4f>;
