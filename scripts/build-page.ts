/** Builds the browser page into one flat folder, which works on any static host and under any path. */
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Metafile } from "esbuild";
import { LANDSCAPE_FILES } from "../src/web/files/landscape.js";
import { solverOptions } from "./bundling.js";

export async function buildPage(folder: string): Promise<void> {
  rmSync(folder, { recursive: true, force: true });
  const { metafile } = await build({
    ...(await solverOptions("browser")),
    entryPoints: ["src/web/main.tsx", "src/web/solving/solver.worker.ts", "src/web/files/files.worker.ts"],
    entryNames: "[name]",
    outdir: folder,
    format: "esm",
    splitting: true,
    // sql.js names these in a branch that only Node.js takes.
    external: ["node:fs", "node:crypto"],
    minify: true,
    legalComments: "none",
    metafile: true,
  });
  for (const name of ["index.html", "icon.svg"]) copyFileSync(join("src/web", name), join(folder, name));
  for (const name of LANDSCAPE_FILES) copyFileSync(join("examples/landscape", name), join(folder, name));
  writeFileSync(join(folder, "licenses.txt"), licensesOf(metafile));
}

/** The page holds copies of its libraries, and their licenses ask that their notices go with them. */
function licensesOf({ outputs }: Metafile): string {
  const sources = Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const packages = new Set(sources.flatMap((path) => /^[^(]*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return [".", ...[...packages].sort()].map(noticeOf).join(`\n\n${"=".repeat(80)}\n\n`);
}

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const notices = readdirSync(folder).filter((file) => /^(licen[sc]e|notice|copying)(\W\w+)?$/i.test(file));
  return [
    `${name} ${version} (${license})`,
    ...notices.map((file) => readFileSync(join(folder, file), "utf8").trim()),
  ].join("\n\n");
}
