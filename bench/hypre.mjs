import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { pathOf } from "./measure.mjs";

const program = pathOf("../dist/bench/hypre");

const env = {
  ...process.env,
  OMP_NUM_THREADS: "1",
  // One process needs no MPI daemon and no network.
  OMPI_MCA_ess_singleton_isolated: "1",
  OMPI_MCA_pml: "ob1",
  OMPI_MCA_btl: "self",
  // hypre allocates its levels for each matrix. Freed memory is kept, so that it pays for no page faults.
  GLIBC_TUNABLES: "glibc.malloc.trim_threshold=4000000000:glibc.malloc.mmap_max=0",
};

const smoothers = [
  { name: "weighted Jacobi, Galerkin", relax: 1, rap: 0 },
  { name: "weighted Jacobi, five-point", relax: 1, rap: 1 },
  // hypre has red–black sweeps for five-point coarse operators only.
  { name: "red–black, five-point", relax: 2, rap: 1 },
];

/** Every choice that leaves the cycle symmetric, as conjugate gradients need. */
export const hypreSettings = smoothers.flatMap(({ name, relax, rap }) =>
  [1, 2].flatMap((sweeps) =>
    [0, 1].flatMap((skip) =>
      [0, 1].map((symmetric) => ({
        name: `${name}, V(${sweeps},${sweeps})${skip ? ", skipping" : ""}${symmetric ? ", half stored" : ""}`,
        flags: [relax, rap, sweeps, skip, symmetric],
      })),
    ),
  ),
);

export function buildHypre() {
  mkdirSync(pathOf("../dist/bench"), { recursive: true });
  try {
    execFileSync("mpicc", ["-O2", "-I/usr/include/hypre", pathOf("hypre.c"), "-lHYPRE", "-lm", "-o", program]);
  } catch (cause) {
    throw new Error("mpicc and hypre are needed (Debian: libhypre-dev).", { cause });
  }
}

/** Solves until each residual is `tolerance` times its problem's `throughflow`. */
export function solveWithHypre(problems, { flags }, tolerance) {
  const cells = problems[0].logK.length;
  const input = new Float64Array(problems.length * (cells + 1));
  problems.forEach(({ throughflow, logK }, index) => {
    input[index * (cells + 1)] = throughflow;
    input.set(logK, index * (cells + 1) + 1);
  });
  const args = [Math.sqrt(cells), ...flags, tolerance].map(String);
  const output = new Float64Array(
    new Uint8Array(execFileSync(program, args, { input, env, maxBuffer: 2 ** 30 })).buffer,
  );
  return problems.map((_, index) => {
    const record = output.subarray(index * (cells + 2), (index + 1) * (cells + 2));
    return { seconds: record[0], iterations: record[1], heads: record.subarray(2) };
  });
}
