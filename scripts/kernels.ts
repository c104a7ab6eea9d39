import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

/** Compiles the vector kernel, and writes it as a module so that every bundle carries it without a file to load. */
export async function buildKernel(): Promise<void> {
  let binary: Uint8Array | undefined;
  const flags = ["-O3", "--enable", "simd", "--runtime", "stub", "--importMemory", "--noAssert"];
  const { error, stderr } = await asc.main(["kernels/flow.ts", "--outFile", "flow.wasm", ...flags], {
    writeFile(_name, contents): void {
      if (contents instanceof Uint8Array) binary = contents;
    },
  });
  if (error || !binary) throw new Error(`kernels/flow.ts did not compile:\n${stderr.toString()}`);
  writeFileSync(
    "src/engine/bound/flow/kernel-binary.js",
    `// Built from kernels/flow.ts.\nexport const KERNEL_BASE64 = "${Buffer.from(binary).toString("base64")}";\n`,
  );
}
