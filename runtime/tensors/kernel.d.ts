// scripts/build.js writes the module itself, from kernel.wat.

/** The compiled kernel, in base 64. */
export declare function kernelBinary(): string;
