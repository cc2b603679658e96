import { Pause, Play } from "lucide-react";
import type { CSSProperties, ReactNode } from "react";
import { IconButton } from "./inputs.tsx";

interface Props {
  step: number;
  steps: number;
  time: string;
  playing: boolean;
  onPlay: (playing: boolean) => void;
  onStep: (step: number) => void;
}

/** It belongs in an element of the class `timeline`. */
export function TimeSlider({ step, steps, time, playing, onPlay, onStep }: Props): ReactNode {
  return (
    <>
      <IconButton
        className="play"
        icon={playing ? Pause : Play}
        label={playing ? "Stop playing" : "Play through time"}
        onClick={() => onPlay(!playing)}
      />
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={time}
        max={steps}
        value={step}
        style={{ "--filled": `${(100 * step) / steps}%` } as CSSProperties}
        onChange={({ target }) => {
          onPlay(false);
          onStep(target.valueAsNumber);
        }}
      />
      <span className="time">t = {time}</span>
    </>
  );
}
