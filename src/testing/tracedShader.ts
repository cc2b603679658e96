/** The words at the start of `trace`: the bytes of distinct elements, and those of every access. */
export const tallyWords = 2;

const tracer = `
@group(1) @binding(0) var<storage, read_write> trace: array<atomic<u32>>;
var<private> traceTally: vec2u;

fn traceAccess(index: u32, isStore: u32, binding: u32, bytes: u32) -> u32 {
  let earlier = atomicOr(&trace[${tallyWords}u + 2u * index + isStore], 1u << binding);
  traceTally += vec2u(select(bytes, 0u, (earlier & (1u << binding)) != 0u), bytes);
  return index;
}`;

/** A kernel may return from anywhere, so it becomes a function, after which its thread hands in its tally. */
function wrappedKernel(_: string, attributes: string, name: string, parameters: string): string {
  const plain = parameters.replace(/@builtin\(\w+\)/g, "");
  return `${attributes} fn ${name}(${parameters}) {
    ${name}Traced(${plain.replace(/: \w+/g, "")});
    atomicAdd(&trace[0], traceTally.x);
    atomicAdd(&trace[1], traceTally.y);
  }
  fn ${name}Traced(${plain}) {`;
}

function bytesOf(type: string, code: string): number {
  const members = new RegExp(String.raw`struct ${type} \{([^}]*)\}`).exec(code)?.[1];
  if (members) return [...members.matchAll(/: (\w+)/g)].reduce((sum, [, member]) => sum + bytesOf(member, code), 0);
  const known = /^(?:[fiu]32|atomic<u32>|vec([24])[fiu])$/.exec(type);
  if (!known) throw new Error(`The size of ${type} is not known.`);
  return 4 * Number(known[1] ?? 1);
}

function closingBracket(code: string, opening: number): number {
  for (let at = opening, depth = 0; ; at++) {
    if (code[at] === "[") depth++;
    if (code[at] === "]" && --depth === 0) return at;
  }
}

/** 0 for a load and 1 for a store, by what stands around the element. */
function accessesOf(before: string, after: string): number[] {
  const operator = /^(?:\.\w+|\[\w+\])*\s*([-+*/|&^]?=(?!=)|\+\+|--)?/.exec(after)?.[1];
  if (operator === "=" || before.endsWith("atomicStore(&")) return [1];
  return operator || /atomic(?!Load)\w+\(&$/.test(before) ? [0, 1] : [0];
}

/** The same shader, with every load and store of a storage buffer also tallied in `trace`. */
export function tracedShader(source: string): string {
  let code = source.replace(/\/\/.*/g, "");
  for (const [, binding, name, type] of source.matchAll(/@binding\((\d+)\) var<storage, \w+> (\w+): array<(.+)>;/g)) {
    const bytes = bytesOf(type, source);
    for (const { index } of [...code.matchAll(new RegExp(String.raw`(?<![.\w])${name}\[`, "g"))].reverse()) {
      const opening = index + name.length;
      const closing = closingBracket(code, opening);
      const traced = accessesOf(code.slice(0, index), code.slice(closing + 1)).reduce(
        (inner, isStore) => `traceAccess(${inner}, ${isStore}u, ${binding}u, ${bytes}u)`,
        `u32(${code.slice(opening + 1, closing)})`,
      );
      code = code.slice(0, opening + 1) + traced + code.slice(closing);
    }
  }
  return code.replace(/(@compute @workgroup_size\(.*?\))\s+fn (\w+)\(([^{]*)\) \{/g, wrappedKernel) + tracer;
}
