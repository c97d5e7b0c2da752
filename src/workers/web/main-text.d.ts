/** main.ts with all that it imports. As text, it needs no help from a bundler. scripts/bundle-worker.js writes it. */
export declare const MAIN: string;
