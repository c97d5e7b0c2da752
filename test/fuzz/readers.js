// Suites for the readers of text and data. Each input must give a result or one of our own errors, and where there is an
// oracle, the right one.
import { dataSuites } from "./readers/data.js";
import { documentSuites } from "./readers/documents.js";
import { jsonSuites } from "./readers/json.js";
import { notationSuites } from "./readers/notations.js";

export const suites = [...jsonSuites, ...documentSuites, ...dataSuites, ...notationSuites];
