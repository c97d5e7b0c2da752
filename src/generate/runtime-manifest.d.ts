// scripts/build.js writes the module itself, from the compiled runtime.

/** Every top-level declaration of the runtime, in an order in which they can run, with the others that it names and any licence of its own. */
export declare function declarations(): readonly {
  name: string;
  source: string;
  notice?: string;
  needs: readonly string[];
}[];

/** The globals that those declarations name. */
export declare const globals: readonly string[];
