// The package's main module takes as long to load as all of sexpc, so the one helper is imported by its path.
declare module "@babel/types/lib/converters/toIdentifier.js" {
  type Helper = (name: string) => string;
  /** A CommonJS module: Node gives its exports object, and some bundlers its default export. */
  const exported: Helper | { default: Helper };
  export default exported;
}
