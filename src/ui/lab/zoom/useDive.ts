import { useEffect } from "react";

const decadesPerSecond = 0.4;

/** Magnifies steadily while `diving`; or a decade at a time, for someone who has asked for less motion. */
export function useDive(diving: boolean, magnify: (times: number) => void): void {
  useEffect(() => {
    if (!diving) return;
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) {
      const timer = setInterval(() => magnify(10), 1000 / decadesPerSecond);
      return () => clearInterval(timer);
    }
    let last: number | undefined;
    let frame = requestAnimationFrame(function advance(now): void {
      // A hidden tab gets no frames, and should not leap on its return.
      magnify(10 ** (decadesPerSecond * Math.min(0.1, (now - (last ?? now)) / 1000)));
      last = now;
      frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  }, [diving, magnify]);
}
