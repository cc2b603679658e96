import "../styles/site.css";
import { FileUp, FlaskConical, FolderOpen } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { sampleTable } from "../../gallery/sampleWells.ts";
import { siteLimits } from "../../io/site/rules.ts";
import { ObservationTable } from "../observations/ObservationTable.tsx";
import { showDialog, useDialog } from "../state/dialog.ts";
import { download, openFile, openPasted } from "../state/files.ts";
import { SiteSteps } from "./SiteSteps.tsx";

const sampleName = "synthetic wells";

function Welcome(): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <div className="drop-zone">
        <FileUp size={34} strokeWidth={1.4} />
        <p className="claim">Drop a table of well tests here, or anywhere on the page</p>
        <p className="muted">It needs coordinates, and K or transmissivity. Nothing leaves this browser.</p>
        <div>
          <button type="button" className="primary" onClick={() => input.current?.click()}>
            <FolderOpen size={15} /> Choose a file
          </button>
          <input
            ref={input}
            type="file"
            hidden
            onChange={({ target }) => target.files?.[0] && openFile(target.files[0])}
          />
          <textarea
            aria-label="Paste cells"
            placeholder="or paste cells here"
            rows={1}
            value=""
            onChange={({ target }) => target.value.includes("\n") && openPasted(target.value)}
          />
        </div>
      </div>
      <div className="site-kinds">
        <div>
          <h3>Boreholes</h3>
          <p className="help">
            CSV, TSV, Excel or GeoEAS, in metres, feet or degrees. You get a variogram, and aquifers that agree with
            every test.
          </p>
        </div>
        <div>
          <h3>A grid of K</h3>
          <p className="help">
            ESRI ASCII, a plain matrix, NumPy or Eclipse keywords. It becomes the mean field. Any file may be gzipped,
            and hold up to {siteLimits.bytes / 2 ** 20} MiB.
          </p>
        </div>
        <div>
          <h3>No data at hand?</h3>
          <p className="help">The sample is synthetic: drawn from a random field, and measured nowhere.</p>
          <button type="button" onClick={() => openFile(new File([sampleTable], `${sampleName}.csv`))}>
            <FlaskConical size={15} /> Try the sample
          </button>
          <button type="button" className="link" onClick={() => download(sampleName, "csv", sampleTable)}>
            Save it
          </button>
        </div>
      </div>
    </>
  );
}

export default function YourSite(): ReactNode {
  const { file, files } = useDialog();
  const [measured, setMeasured] = useState<File>();
  if (!file) return <Welcome />;
  if (file === measured) return <ObservationTable file={file} close={() => showDialog(undefined)} />;
  return (
    <>
      <button type="button" className="quiet another-file" onClick={() => useDialog.setState({ file: undefined })}>
        <FolderOpen size={15} /> Another file
      </button>
      <p className="help">
        Are these heads, concentrations or water cuts?{" "}
        <button type="button" className="link" onClick={() => setMeasured(file)}>
          Read them as observations
        </button>
      </p>
      <SiteSteps key={files} file={file} />
    </>
  );
}
