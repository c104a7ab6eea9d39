import { ClipboardPaste, FolderOpen, X } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { changeSources, openAs, openContestText, openFiles, sources } from "../files/opening.js";
import { ROLES, type Role, sideFilesOf, withFiles } from "../files/sources.js";
import { errorMessage, scene } from "../state/store.js";
import { Dialog, IconButton, Section, Warning } from "./controls.js";

const ROLE_TITLES: Record<Role, string> = { raster: "Cost raster", sites: "Sites", lookup: "Lookup table" };
const ROLE_HINTS: Record<Role, string> = {
  raster: "GeoTIFF, Esri ASCII or CSV",
  sites: "GeoJSON, shapefile, GeoPackage, table or raster",
  lookup: "Optional: a cost for each class",
};

export function DataSection(): JSX.Element {
  const [isPasting, setIsPasting] = useState(false);
  const { raster } = scene.value;
  const warnings = raster ? [...raster.warnings, ...raster.siteWarnings] : [];
  return (
    <Section title="Your data">
      <div class="fields">
        <FileButton label="Open files" onFiles={openFiles}>
          <FolderOpen />
          Open files
        </FileButton>
        <button type="button" onClick={() => setIsPasting(true)}>
          <ClipboardPaste />
          Paste contest text
        </button>
      </div>
      <p class="hint">Or drop a raster anywhere, with its sites or alone.</p>
      <details open={ROLES.some((role) => sources.value[role])}>
        <summary>Raster, sites and lookup table</summary>
        <ul class="slots" aria-label="Files">
          {ROLES.map((role) => (
            <Slot key={role} role={role} />
          ))}
        </ul>
      </details>
      {!sources.value.raster && (sources.value.sites || sources.value.lookup) && (
        <div ref={scrollIntoView}>
          <Warning>Now add a cost raster.</Warning>
        </div>
      )}
      {warnings.map((warning) => (
        <Warning key={warning}>{warning}</Warning>
      ))}
      {sources.value.raster && <ReadingOptions />}
      {isPasting && <PasteDialog onClose={() => setIsPasting(false)} />}
    </Section>
  );
}

function scrollIntoView(element: Element | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

interface FileButtonProps {
  label: string;
  onFiles: (files: File[]) => void;
  children: ComponentChildren;
}

function FileButton({ label, onFiles, children }: FileButtonProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" aria-label={label} onClick={() => input.current?.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          const files = [...(currentTarget.files ?? [])];
          // Otherwise, choosing the same file again after mending it would not count as a change.
          currentTarget.value = "";
          if (files.length > 0) onFiles(files);
        }}
      />
    </>
  );
}

function Slot({ role }: { role: Role }): JSX.Element {
  const listed = sources.value;
  const file = listed[role];
  const title = ROLE_TITLES[role];
  const names = file && [file, ...sideFilesOf(listed, file)].map(({ name }) => name).join(", ");
  return (
    <li>
      <p>
        {title}
        <span class={file ? "file-names" : "hint"}>{names ?? ROLE_HINTS[role]}</span>
      </p>
      {file && role !== "raster" && (
        <IconButton
          icon={X}
          label={`Remove ${title.toLowerCase()}`}
          onClick={() => changeSources(withFiles(listed, { [role]: undefined }))}
        />
      )}
      <FileButton label={`Choose ${title.toLowerCase()}`} onFiles={(files) => openAs(role, files)}>
        Choose
      </FileButton>
    </li>
  );
}

/** Each field names the command's option, since that is what the messages call it. They unfold when a message does. */
function ReadingOptions(): JSX.Element {
  const listed = sources.value;
  const apply = (event: SubmitEvent): void => {
    event.preventDefault();
    const form = new FormData(event.currentTarget as HTMLFormElement);
    const text = (name: string): string | undefined => String(form.get(name)).trim() || undefined;
    changeSources({ ...listed, crs: text("crs"), sitesCrs: text("sitesCrs"), band: Number(text("band")) || undefined });
  };
  return (
    <details open={/--(crs|sites-crs|band)/.test(errorMessage.value ?? "")}>
      <summary>Coordinate systems and band</summary>
      <form key={[listed.raster?.name, listed.crs, listed.sitesCrs, listed.band].join()} onSubmit={apply}>
        <label class="field">
          Raster's coordinate system (--crs)
          <input name="crs" defaultValue={listed.crs} placeholder="From the file, or such as EPSG:4326" />
        </label>
        <label class="field">
          Sites' coordinate system (--sites-crs)
          <input name="sitesCrs" defaultValue={listed.sitesCrs} placeholder="From the file" />
        </label>
        <label class="field">
          Band (--band)
          <input name="band" type="number" min={1} defaultValue={String(listed.band ?? "")} placeholder="1" />
        </label>
        <button type="submit">Read again</button>
      </form>
    </details>
  );
}

function PasteDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [error, setError] = useState<string | undefined>(undefined);
  const solve = (event: SubmitEvent): void => {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    openContestText(String(new FormData(form).get("text"))).then(
      () => form.closest("dialog")?.close(),
      (cause: Error) => setError(cause.message),
    );
  };
  return (
    <Dialog title="Paste contest text" onClose={onClose}>
      <form onSubmit={solve}>
        <label class="field">
          The numbers of rows and columns, then the costs. Each 0 is a site.
          <textarea name="text" rows={10} autofocus spellcheck={false} placeholder={"2 3\n0 4 1\n2 1 0"} />
        </label>
        {error && (
          <p class="note bad" role="alert">
            {error}
          </p>
        )}
        <button type="submit" class="primary">
          Solve
        </button>
      </form>
    </Dialog>
  );
}
