/**
 * Every name that a JSON value inherits, and `length`. A plain property read
 * would find these. The list is written out so that output does not depend on the engine that compiles; a test compares the two.
 */
const NAMES = `
  __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__ __proto__ constructor hasOwnProperty isPrototypeOf
  propertyIsEnumerable toLocaleString toSource toString valueOf

  at concat copyWithin entries every fill filter find findIndex findLast findLastIndex flat flatMap forEach includes indexOf
  join keys lastIndexOf length map pop push reduce reduceRight reverse shift slice some sort splice toReversed toSorted
  toSpliced unshift values with

  anchor big blink bold charAt charCodeAt codePointAt endsWith fixed fontcolor fontsize isWellFormed italics link localeCompare
  match matchAll normalize padEnd padStart repeat replace replaceAll search small split startsWith strike sub substr substring
  sup toLocaleLowerCase toLocaleUpperCase toLowerCase toUpperCase toWellFormed trim trimEnd trimLeft trimRight trimStart

  toExponential toFixed toPrecision
`;

export const INHERITED_BY_DATA: ReadonlySet<string> = new Set(NAMES.trim().split(/\s+/));
