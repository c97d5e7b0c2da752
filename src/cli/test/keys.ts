// The keys of a test file. The reader and the JSON Schema for editors (scripts/schemas.js) both take them from here.

/** What a case gives the script. At most one of these. */
export const INPUT_KEYS = {
  input: "The script's one input.",
  inputs: "The script's inputs, as an array.",
  context: "An Almadar script's context.",
};

/** How the run must end. At most one of these. */
export const ENDING_KEYS = {
  expect: "The result that the run must give.",
  expected: 'Another spelling of "expect".',
  result: 'Another spelling of "expect".',
  error: "The run must fail: true, an error code, a part of the message, or an object of what must match.",
};

/** What a case can check. At least one of these. */
export const CHECK_KEYS = {
  ...ENDING_KEYS,
  effects: "All the effects of the run in order, each as [name, ...arguments].",
  entity: "The whole entity after the run.",
};

export const CASE_KEYS = {
  name: "What the report calls the case.",
  ...INPUT_KEYS,
  seed: "A number or text that seeds random draws.",
  answers: 'What each "call" gets, in order: {"value": ...}, or {"error": "message"} for one that fails.',
  ...CHECK_KEYS,
  tolerance: "How far any number may be from the one expected.",
};

export const ERROR_KEYS = {
  code: "The error's code.",
  message: "A part of the error's message.",
  pointer: "The JSON Pointer of the form that fails.",
  file: "The script that holds that form, as a path from the test file's folder.",
};

export const ANSWER_KEYS = {
  value: "What the call gives.",
  error: "The message that the call fails with.",
};

export const FILE_KEYS = {
  $schema: "Where an editor finds the JSON Schema of this file.",
  cases: "The cases.",
};
