import { KERNEL_BASE64 } from "./kernel-binary.js";

/* The kernel's records, in 4-byte words. A vector is four words, one for each lane of a block. */

/** A node's part of a block: vectors of potentials, surplus flow, step sizes and anchored potentials. */
export const SLOT = { words: 16, surplus: 4, step: 8 } as const;
/** An edge: its level and its price, each ahead and back, its step size, and how many blocks it carries. */
export const EDGE = { words: 8, price: 2, step: 4, blocks: 5 } as const;
/** An edge's part of a block: vectors of flows and anchored flows. Its two slots' addresses are in a list apart. */
export const FLOW = { words: 8 } as const;

/** Addresses are in bytes. A new value is `fresh` parts the step's result, `old` parts the last, the rest anchor. */
export interface Kernel {
  stepFlows(edges: number, edgesEnd: number, ends: number, flows: number, fresh: number, old: number): void;
  stepPotentials(slots: number, slotsEnd: number, fresh: number, old: number): void;
  setAnchors(records: number, recordsEnd: number, recordBytes: number): void;
}

const PAGE_BYTES = 65_536;

/** WebAssembly memory never shrinks and is slow to set up, so a thread keeps one. Nothing in it outlives a call. */
let loaded: { kernel: Kernel; memory: WebAssembly.Memory } | undefined;

export interface KernelMemory {
  kernel: Kernel;
  floats: Float32Array;
  integers: Int32Array;
}

/** The kernel, with views of this many cleared words of its memory. Nothing if the system will not give that. */
export function loadKernel(words: number): KernelMemory | undefined {
  try {
    loaded ??= instantiate();
    const { kernel, memory } = loaded;
    const usedWords = Math.min(words, memory.buffer.byteLength / 4);
    if (words > usedWords) memory.grow(Math.ceil((4 * (words - usedWords)) / PAGE_BYTES));
    const integers = new Int32Array(memory.buffer, 0, words).fill(0, 0, usedWords);
    return { kernel, floats: new Float32Array(memory.buffer, 0, words), integers };
  } catch (error) {
    // WebAssembly reserves gigabytes of addresses, which a cap on memory can forbid. The other methods still work.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function instantiate(): NonNullable<typeof loaded> {
  const memory = new WebAssembly.Memory({ initial: 16 });
  const binary = Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
  const instance = new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory } });
  return { kernel: instance.exports as unknown as Kernel, memory };
}
