import { type ReactNode, useEffect, useMemo, useState } from "react";
import { Select } from "../controls/inputs.tsx";
import { TimeSlider } from "../controls/TimeSlider.tsx";
import { usePointer } from "../state/pointer.ts";
import { frameAt, outputsOfKind, shownMap, timelineOf } from "../state/selectors.ts";
import { changeView, useWorkbench } from "../state/workbench.ts";
import { outputChoices, timeInWords } from "../text/labels.ts";

/** In ms, from time 0 to the last frame. */
const playLength = 8000;

/** Runs the particles' clock, and shows the ensemble's nearest frame. Returns how to stop. */
function play(times: number[]): () => void {
  const end = times[times.length - 1];
  const start = performance.now() - (playLength * (useWorkbench.getState().view.time ?? end)) / end;
  let request = requestAnimationFrame(function tick() {
    const clock = (((performance.now() - start) / playLength) % 1) * end;
    const time = times[frameAt(times, clock)];
    usePointer.setState({ clock });
    if (time !== useWorkbench.getState().view.time) changeView({ time });
    request = requestAnimationFrame(tick);
  });
  return () => {
    cancelAnimationFrame(request);
    usePointer.setState({ clock: undefined });
  };
}

function Player({ times }: { times: number[] }): ReactNode {
  const { scenario, view } = useWorkbench();
  const [playing, setPlaying] = useState(false);
  const frame = frameAt(times, view.time);
  useEffect(() => (playing ? play(times) : undefined), [playing, times]);
  return (
    <TimeSlider
      step={frame}
      steps={times.length - 1}
      time={timeInWords(times[frame], scenario)}
      playing={playing}
      onPlay={setPlaying}
      onStep={(step) => changeView({ time: times[step] })}
    />
  );
}

/** Which output the maps show, and when. */
export function Timeline(): ReactNode {
  const { scenario, view } = useWorkbench();
  const shown = shownMap(scenario, view);
  const { output } = view;
  const times = useMemo(() => timelineOf(scenario, { output }), [scenario, output]);
  const names = outputsOfKind(scenario, "map");
  if (names.length < 2 && !times) return null;
  return (
    <div className="timeline">
      {shown !== undefined && names.length > 1 && (
        <Select
          label="Mapped output"
          value={shown}
          options={outputChoices(scenario, names)}
          onChange={(name) => changeView({ output: name, threshold: undefined })}
        />
      )}
      {times && <Player times={times} />}
    </div>
  );
}
