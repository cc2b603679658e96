import { X } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Lesson } from "../../gallery/lesson.ts";
import { lessons } from "../../gallery/lessons.ts";
import { parseExperiment } from "../../gallery/view.ts";
import { ControlAt } from "../controls/Control.tsx";
import { IconButton } from "../controls/inputs.tsx";
import { parsePath, valueIn } from "../state/paths.ts";
import { change, changeView, useWorkbench } from "../state/workbench.ts";
import { startLesson } from "./start.ts";

/** A slider need not hit the lesson's number exactly. */
const nearEnough = 0.1;

function isReached(goal: Lesson["action"]["value"], value: unknown): boolean {
  if (typeof goal === "number") return Math.abs(Number(value) - goal) <= nearEnough * Math.abs(goal);
  return Object.entries(goal).every(([key, wanted]) => valueIn(value, [key]) === wanted);
}

/** A new step may lie below the edge of the panel. */
function reveal(step: HTMLElement | null): void {
  step?.scrollIntoView({ block: "nearest" });
}

function Steps({ lesson }: { lesson: Lesson }): ReactNode {
  const { question, choices, answer, action, explanation } = lesson;
  const [predicted, setPredicted] = useState<number>();
  const [explained, setExplained] = useState(false);
  const path = parsePath(action.key);
  const reached = useWorkbench(({ scenario }) => isReached(action.value, valueIn(scenario, path)));
  const next = lessons[lessons.indexOf(lesson) + 1];

  function predict(choice: number): void {
    setPredicted(choice);
    if (action.pins) changeView({ pinned: parseExperiment(lesson).scenario });
  }

  return (
    <ol>
      <li>
        <h3>Predict</h3>
        <p>{question}</p>
        {choices.map(
          (choice, index) =>
            (predicted ?? index) === index && (
              <button
                key={choice}
                type="button"
                className="choice"
                aria-pressed={predicted === index}
                onClick={() => predict(index)}
              >
                {choice}
              </button>
            ),
        )}
      </li>
      {predicted !== undefined && (
        <li ref={reveal}>
          <h3>Try it</h3>
          <p>{action.text}</p>
          <ControlAt path={path} />
          {!explained && (
            <button
              type="button"
              className={reached ? "primary" : ""}
              onClick={() => (reached ? setExplained(true) : change(path, action.value))}
            >
              {reached ? "Explain what I see" : "Do it for me"}
            </button>
          )}
        </li>
      )}
      {explained && (
        <li ref={reveal}>
          <h3>Why</h3>
          <p role="status">
            <b>{predicted === answer ? "You predicted it." : `Not as you predicted. ${choices[answer]}.`}</b>
          </p>
          {explanation.map((paragraph) => (
            <p key={paragraph}>{paragraph}</p>
          ))}
          {next && (
            <button type="button" onClick={() => startLesson(next)}>
              Next lesson
            </button>
          )}
        </li>
      )}
    </ol>
  );
}

export default function LessonPanel({ name }: { name: string }): ReactNode {
  const lesson = lessons.find((one) => one.name === name);
  return (
    <section className="lesson" aria-label="Lesson">
      <header>
        <h2>{lesson?.scenario.title ?? "Lesson"}</h2>
        <IconButton icon={X} label="Leave the lesson" onClick={() => changeView({ lesson: undefined })} />
      </header>
      {lesson ? (
        <Steps lesson={lesson} />
      ) : (
        <p>This version has no lesson named “{name}”. Its scenario runs all the same.</p>
      )}
    </section>
  );
}
