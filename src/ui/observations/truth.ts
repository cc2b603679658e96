import { useEffect } from "react";
import { create } from "zustand";
import { remote, useResults } from "../state/results.ts";
import { notify, useWorkbench } from "../state/workbench.ts";
import { messageOf } from "../text/format.ts";
import type { Ensemble, Truth } from "../worker/protocol.ts";

interface Revealed {
  truth: Truth;
  seed: number;
  /** What it was held against. */
  ensemble: Ensemble;
}

const useRevealed = create<Partial<Revealed>>(() => ({}));

/** A twin experiment's truth, once it is revealed, for the results on show. */
export function useTruth(): Truth | undefined {
  const { truth, seed, ensemble } = useRevealed();
  const twin = useWorkbench(({ view }) => view.twin);
  const revision = useResults((results) => results.ensemble?.revision);
  return twin?.revealed && twin.seed === seed && ensemble?.revision === revision ? truth : undefined;
}

/** Whether the truth has been held against the latest report of the run. */
export function useIsJudged(): boolean {
  const judged = useRevealed(({ ensemble }) => ensemble);
  return useResults(({ ensemble }) => ensemble === judged);
}

export function useRevealing(): void {
  const twin = useWorkbench(({ view }) => view.twin);
  const { ensemble, ensembleScenario } = useResults();
  useEffect(() => {
    if (!twin?.revealed || !ensemble || !ensembleScenario) return;
    const { seed } = twin;
    remote.revealTwin(ensembleScenario, seed, ensemble.maps?.valueScale).then(
      (truth) => truth && useRevealed.setState({ truth, seed, ensemble }),
      (error) => notify(`The truth could not be shown. ${messageOf(error)}`),
    );
  }, [twin, ensemble, ensembleScenario]);
}
