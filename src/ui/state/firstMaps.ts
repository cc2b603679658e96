import { useResults } from "./results.ts";

/** In ms. */
const delay = { afterFirstMaps: 2000, longest: 15_000 };

/** For work that would slow the first maps. It waits for them, but not for ever. */
export function afterFirstMaps(): Promise<void> {
  return new Promise<void>((resolve) => {
    setTimeout(resolve, delay.longest);
    const stop = useResults.subscribe(({ ensemble }) => {
      if (!ensemble) return;
      stop();
      setTimeout(resolve, delay.afterFirstMaps);
    });
  });
}
