/** kernels/flow.ts as WebAssembly. The build writes the module that this file describes. */
export const KERNEL_BASE64: string;
