// scripts/build.js writes the module itself, from the seedrandom package.

/** The first number, from 0 up to 1, of the generator that the text seeds. */
export declare function alea(seed: string): number;
