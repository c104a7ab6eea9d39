/** Builds dist/. With step names as arguments, as in `npm run build -- command`, it runs only those. */
import { chmodSync, rmSync } from "node:fs";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { solverOptions } from "./bundling.js";
import { writeDeclarations } from "./declarations.js";

const LIBRARY_ENTRIES = { index: "src/index.ts" };

/** The entries share their chunks, so that each error class exists once. */
const MODULES: BuildOptions = {
  format: "esm",
  splitting: true,
  packages: "external",
  chunkNames: "chunks/[name]-[hash]",
};

const SCRIPT: BuildOptions = { bundle: true, platform: "node", format: "cjs", charset: "utf8" };

const commandOutsideBin: Plugin = {
  name: "command-outside-bin",
  setup(bundler): void {
    bundler.onResolve({ filter: /^\.\/main\.js$/ }, () => ({ path: "./node/command.js", external: true }));
  },
};

const STEPS: Record<string, () => Promise<unknown>> = {
  async command() {
    rmSync("dist/node", { recursive: true, force: true });
    await build({
      ...(await solverOptions("node")),
      ...MODULES,
      entryPoints: { ...LIBRARY_ENTRIES, command: "src/cli/main.ts" },
      outdir: "dist/node",
    });
    await build({
      ...SCRIPT,
      entryPoints: ["src/cli/bin.ts"],
      outfile: "dist/steinerplan.cjs",
      target: "node20",
      banner: { js: "#!/usr/bin/env node" },
      plugins: [commandOutsideBin],
    });
    chmodSync("dist/steinerplan.cjs", 0o755);
  },

  submission: () =>
    build({
      ...SCRIPT,
      entryPoints: ["src/cli/submission.ts"],
      outfile: "dist/submission.cjs",
      // Judges often run an old Node.js.
      target: "node16",
      banner: {
        js: '// "Sightseeing Plan" (Winter Camp 2008), solved by Steinerplan. Built from its source; MIT license.',
      },
    }),

  browser: async () =>
    build({ ...(await solverOptions("browser")), ...MODULES, entryPoints: LIBRARY_ENTRIES, outdir: "dist/browser" }),

  types: async () => writeDeclarations(Object.values(LIBRARY_ENTRIES), "dist/types"),
};

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !(name in STEPS));
if (unknown) throw new Error(`There is no step "${unknown}". The steps are ${Object.keys(STEPS).join(", ")}.`);
if (chosen.length === 0) rmSync("dist", { recursive: true, force: true });
for (const name of chosen.length > 0 ? chosen : Object.keys(STEPS)) await STEPS[name]();
