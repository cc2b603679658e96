import { type ReactNode, useEffect, useMemo, useRef } from "react";
import { Drift } from "../../../fields/vectors/drift.ts";
import type { Scene } from "../../../fields/vectors/scene.ts";
import type { ColourScale } from "../../maps/colourScale.ts";
import { capitalised, formatNumber } from "../../text/format.ts";
import { Picture, ScaleBar } from "../parts.tsx";
import { arrowsOf, canvasWidth, paintDrift } from "./paint.ts";

const particleCount = 1200;
/** In the drift's own time. */
const [pacePerSecond, longestStep] = [4, 0.25];
/** So that a still picture shows the gathering too. */
const stepsBeforeStill = 24;
const scale: ColourScale = { low: -4, high: 4, logarithmic: false, palette: "difference" };

const words = {
  incompressible: { legend: "Curl", story: "It swirls and squeezes nothing, so particles stay evenly spread." },
  potential: { legend: "Divergence", story: "It runs from sources to sinks, where particles gather." },
};

function Particles({ scene, playing }: { scene: Scene; playing: boolean }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const motion = useMemo(
    () => ({ drift: new Drift(scene, particleCount), arrows: arrowsOf(scene), steps: 0 }),
    [scene],
  );

  useEffect(() => {
    const context = canvas.current?.getContext("2d");
    let [frame, last] = [0, performance.now()];
    function step(): void {
      const now = performance.now();
      const time = playing ? Math.min(longestStep, (pacePerSecond * (now - last)) / 1000) : longestStep;
      const moves = playing || motion.steps < stepsBeforeStill;
      if (moves) motion.drift.advance(time);
      if (context && (playing || !moves)) paintDrift(context, scene, motion.arrows, motion.drift);
      motion.steps = playing ? stepsBeforeStill : motion.steps + 1;
      last = now;
      if (moves) frame = requestAnimationFrame(step);
    }
    step();
    return () => cancelAnimationFrame(frame);
  }, [scene, motion, playing]);

  return <canvas ref={canvas} width={canvasWidth} height={(canvasWidth * scene.cells[1]) / scene.cells[0]} />;
}

export function SceneCard({ scene, playing }: { scene: Scene; playing: boolean }): ReactNode {
  const { kind, cells, activity, derivatives } = scene;
  const { legend, story } = words[kind];
  return (
    <section className="card" aria-label={capitalised(kind)}>
      <header>
        <h2>{capitalised(kind)}</h2>
      </header>
      <div className="scene">
        <Picture
          label={`${legend} of the ${kind} field, under its arrows and particles`}
          values={activity}
          cells={cells}
          scale={scale}
        />
        <Particles scene={scene} playing={playing} />
      </div>
      <ScaleBar legend={`${legend}, in standard deviations`} scale={scale} />
      <p className="note">
        {story} Measured, over the size of the gradient: divergence <b>{formatNumber(derivatives.divergence, 2)}</b>,
        curl <b>{formatNumber(derivatives.curl, 2)}</b>.
      </p>
    </section>
  );
}
