// scripts/build.js writes the module itself, from the seedrandom package.

/** A generator seeded by text. */
export declare function alea(seed: string): { int32(): number };
