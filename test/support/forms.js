// Short ways to write scripts in tests.
export const $ = (path) => ["$", `/${path}`];
export const input = (path) => (path === undefined ? ["$input"] : ["$input", `/${path}`]);
export const list = (...items) => ({ array: items });
export const lambda = (params, body) => ["lambda", params.split(" ").filter(Boolean), body];
export const reduce = (source, body, initial) => ["reduce", source, lambda("acc x", body), initial];
export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
