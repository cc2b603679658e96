import { json } from "@codemirror/lang-json";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, linter, lintGutter } from "@codemirror/lint";
import { tags } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { indentedJson } from "../../io/indentedJson.ts";
import { parseScenarioText } from "../../scenario/json.ts";
import { openScenarioFile, saveScenarioFile } from "../state/files.ts";
import { edit, useWorkbench } from "../state/workbench.ts";
import type { DialogContentProps } from "./Dialog.tsx";
import { diagnosticsOf } from "./scenarioText.ts";

const colours = HighlightStyle.define([
  { tag: tags.string, color: "var(--warm)" },
  { tag: tags.number, color: "var(--accent)" },
]);

/** Text that was typed and not applied. It outlasts the dialog, which one press of Escape closes. */
let draft: string | undefined;

export default function Editor({ close }: DialogContentProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const picker = useRef<HTMLInputElement>(null);
  const editor = useRef<EditorView>(undefined);
  const [problems, setProblems] = useState<Diagnostic[]>([]);
  const [resumed, setResumed] = useState(draft !== undefined);

  useEffect(() => {
    const check = (view: EditorView): Diagnostic[] => {
      const found = diagnosticsOf(view.state.doc.toString());
      setProblems(found);
      return found;
    };
    const view = new EditorView({
      parent: host.current ?? undefined,
      doc: (resumed ? draft : undefined) ?? indentedJson(useWorkbench.getState().scenario),
      extensions: [
        basicSetup,
        json(),
        syntaxHighlighting(colours),
        lintGutter(),
        linter(check, { delay: 250 }),
        EditorView.contentAttributes.of({ "aria-label": "Scenario as JSON", tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged) draft = state.doc.toString();
        }),
      ],
    });
    editor.current = view;
    return () => view.destroy();
  }, [resumed]);

  function apply(): void {
    const text = editor.current?.state.doc.toString() ?? "";
    if (diagnosticsOf(text).length) return;
    edit(parseScenarioText(text));
    draft = undefined;
    close();
  }

  function discardDraft(): void {
    draft = undefined;
    setResumed(false);
  }

  function reveal({ from, to }: Diagnostic): void {
    editor.current?.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    editor.current?.focus();
  }

  return (
    <>
      <p className="lead">
        The same file runs with <code>darcyscope run</code>. Other editors can check it against its{" "}
        <a href="scenario.schema.json" target="_blank" rel="noreferrer">
          JSON Schema
        </a>
        .
      </p>
      {resumed && (
        <div className="banner">
          <p>This is text that you typed earlier and did not apply.</p>
          <button type="button" onClick={discardDraft}>
            Show the running scenario
          </button>
        </div>
      )}
      <div ref={host} className="editor" />
      <div className="problems" role="status">
        {problems.map((problem) => (
          <button key={problem.message} type="button" className="link" onClick={() => reveal(problem)}>
            {problem.message}
          </button>
        ))}
      </div>
      <footer>
        <input
          ref={picker}
          type="file"
          accept=".json,application/json"
          hidden
          onChange={({ target }) => target.files?.[0] && openScenarioFile(target.files[0]).then(close)}
        />
        <button type="button" onClick={() => picker.current?.click()}>
          Open a file
        </button>
        <button type="button" title="Saves the scenario as it was last applied" onClick={saveScenarioFile}>
          Save as a file
        </button>
        <button type="button" className="primary push" disabled={problems.length > 0} onClick={apply}>
          Apply
        </button>
      </footer>
    </>
  );
}
