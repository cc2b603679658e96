import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { parseExperiment, type View } from "../../gallery/view.ts";
import type { Scenario } from "../../scenario/schema.ts";
import { showDialog } from "../state/dialog.ts";
import { open } from "../state/workbench.ts";
import { formatCount } from "../text/format.ts";

interface LabelledProps {
  label: string;
  /** Whether an open question is about it. */
  asked?: boolean;
  children: ReactNode;
}

export function Labelled({ label, asked, children }: LabelledProps): ReactNode {
  return (
    <div className="labelled" data-asked={asked}>
      <span aria-hidden>{label}</span>
      {children}
    </div>
  );
}

export function Step({ number, title, children }: { number: number; title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="step">
      <h3 data-number={number}>{title}</h3>
      {children}
    </div>
  );
}

export function Messages({ lines, error }: { lines: (string | undefined)[]; error?: boolean }): ReactNode {
  const text = lines.filter(Boolean).join("\n");
  return (
    text && (
      <p className={error ? "banner error" : "banner"} role={error ? "alert" : "status"}>
        {text}
      </p>
    )
  );
}

export function SampleNote({ drawn, of }: { drawn: number; of: number }): ReactNode {
  return drawn < of && <p className="note">{`${formatCount(drawn)} of the ${formatCount(of)} points are drawn.`}</p>;
}

export function OpenSite({ scenario, view }: { scenario?: Scenario; view?: Partial<View> }): ReactNode {
  function start(): void {
    open(parseExperiment({ scenario, view }));
    showDialog(undefined);
  }
  return (
    <footer>
      <p className="help">
        Flow starts from west to east, under a gradient of 0.001. Give the real boundaries under <b>Flow</b>.
      </p>
      <button type="button" className="primary" disabled={!scenario} onClick={start}>
        Open the site <ArrowRight size={15} />
      </button>
    </footer>
  );
}
