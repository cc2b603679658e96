// The peer of the Darcy solver: hypre's conjugate gradients, preconditioned by one cycle of PFMG.
//
// Usage: hypre CELLS RELAX RAP SWEEPS SKIP SYMMETRIC TOLERANCE. It reads fields of ln K from standard input, each
// after the norm that the tolerance is a share of. For each it writes the seconds, the iterations and the heads.
// Everything is binary doubles. Only hypre's set-up and solve are timed, and not the filling of its matrix.
#include <HYPRE_struct_ls.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { CENTRE, WEST, SOUTH, EAST, NORTH, ENTRIES };

typedef struct {
  int relax, rap, sweeps, skip, symmetric;
} Settings;

/// Head 1 in the west and 0 in the east, with harmonic means on the faces. The guess falls evenly between them.
static void discretise(int n, const double *logK, double *stencil[], double *rhs, double *guess) {
  for (int c = 0; c < n * n; c++) {
    const int i = c % n, j = c / n;
    const double own = exp(-logK[c]);
    stencil[WEST][c] = i > 0 ? -2 / (own + exp(-logK[c - 1])) : 0;
    stencil[EAST][c] = i < n - 1 ? -2 / (own + exp(-logK[c + 1])) : 0;
    stencil[SOUTH][c] = j > 0 ? -2 / (own + exp(-logK[c - n])) : 0;
    stencil[NORTH][c] = j < n - 1 ? -2 / (own + exp(-logK[c + n])) : 0;
    stencil[CENTRE][c] = i == 0 || i == n - 1 ? 2 / own : 0;
    for (int entry = WEST; entry < ENTRIES; entry++) stencil[CENTRE][c] -= stencil[entry][c];
    rhs[c] = i == 0 ? 2 / own : 0;
    guess[c] = 1 - (i + 0.5) / n;
  }
}

/// Returns the iterations.
static int solve(Settings settings, double goal, HYPRE_StructMatrix A, HYPRE_StructVector b, HYPRE_StructVector x) {
  HYPRE_StructSolver cg, pfmg;
  HYPRE_StructPFMGCreate(MPI_COMM_SELF, &pfmg);
  HYPRE_StructPFMGSetMaxIter(pfmg, 1);
  HYPRE_StructPFMGSetTol(pfmg, 0);
  HYPRE_StructPFMGSetZeroGuess(pfmg);
  HYPRE_StructPFMGSetRelaxType(pfmg, settings.relax);
  HYPRE_StructPFMGSetRAPType(pfmg, settings.rap);
  HYPRE_StructPFMGSetNumPreRelax(pfmg, settings.sweeps);
  HYPRE_StructPFMGSetNumPostRelax(pfmg, settings.sweeps);
  HYPRE_StructPFMGSetSkipRelax(pfmg, settings.skip);
  HYPRE_StructPCGCreate(MPI_COMM_SELF, &cg);
  HYPRE_StructPCGSetMaxIter(cg, 300);
  HYPRE_StructPCGSetTwoNorm(cg, 1);
  HYPRE_StructPCGSetTol(cg, 0);
  HYPRE_StructPCGSetAbsoluteTol(cg, goal);
  HYPRE_StructPCGSetPrecond(cg, HYPRE_StructPFMGSolve, HYPRE_StructPFMGSetup, pfmg);
  HYPRE_StructPCGSetup(cg, A, b, x);
  HYPRE_StructPCGSolve(cg, A, b, x);
  int iterations;
  HYPRE_StructPCGGetNumIterations(cg, &iterations);
  HYPRE_StructPCGDestroy(cg);
  HYPRE_StructPFMGDestroy(pfmg);
  return iterations;
}

int main(int argc, char **argv) {
  MPI_Init(&argc, &argv);
  HYPRE_Init();
  const int n = atoi(argv[1]), cells = n * n;
  const Settings settings = {atoi(argv[2]), atoi(argv[3]), atoi(argv[4]), atoi(argv[5]), atoi(argv[6])};
  const double tolerance = atof(argv[7]);
  const int stored = settings.symmetric ? EAST : ENTRIES;
  int low[] = {0, 0}, high[] = {n - 1, n - 1}, offsets[][2] = {{0, 0}, {-1, 0}, {0, -1}, {1, 0}, {0, 1}};

  HYPRE_StructGrid grid;
  HYPRE_StructGridCreate(MPI_COMM_SELF, 2, &grid);
  HYPRE_StructGridSetExtents(grid, low, high);
  HYPRE_StructGridAssemble(grid);
  HYPRE_StructStencil shape;
  HYPRE_StructStencilCreate(2, stored, &shape);
  for (int entry = 0; entry < stored; entry++) HYPRE_StructStencilSetElement(shape, entry, offsets[entry]);
  HYPRE_StructMatrix A;
  HYPRE_StructMatrixCreate(MPI_COMM_SELF, grid, shape, &A);
  HYPRE_StructMatrixSetSymmetric(A, settings.symmetric);
  HYPRE_StructMatrixInitialize(A);
  HYPRE_StructVector b, x;
  HYPRE_StructVectorCreate(MPI_COMM_SELF, grid, &b);
  HYPRE_StructVectorCreate(MPI_COMM_SELF, grid, &x);
  HYPRE_StructVectorInitialize(b);
  HYPRE_StructVectorInitialize(x);

  const size_t bytes = cells * sizeof(double);
  double norm, *logK = malloc(bytes), *rhs = malloc(bytes), *heads = malloc(bytes), *stencil[ENTRIES];
  for (int entry = 0; entry < ENTRIES; entry++) stencil[entry] = malloc(bytes);
  while (fread(&norm, sizeof norm, 1, stdin) && fread(logK, bytes, 1, stdin)) {
    discretise(n, logK, stencil, rhs, heads);
    for (int entry = 0; entry < stored; entry++) HYPRE_StructMatrixSetBoxValues(A, low, high, 1, &entry, stencil[entry]);
    HYPRE_StructVectorSetBoxValues(b, low, high, rhs);
    HYPRE_StructVectorSetBoxValues(x, low, high, heads);
    HYPRE_StructMatrixAssemble(A);
    HYPRE_StructVectorAssemble(b);
    HYPRE_StructVectorAssemble(x);

    const double start = MPI_Wtime();
    const double iterations = solve(settings, tolerance * norm, A, b, x);
    const double figures[] = {MPI_Wtime() - start, iterations};
    HYPRE_StructVectorGetBoxValues(x, low, high, heads);
    fwrite(figures, sizeof figures, 1, stdout);
    fwrite(heads, bytes, 1, stdout);
  }
  HYPRE_Finalize();
  MPI_Finalize();
}
