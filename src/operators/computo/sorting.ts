import { sortCost } from "../../../runtime/meter/data.js";
import { parsePointer } from "../../../runtime/pointer.js";
import { sort, uniqueSorted, type RunFilter, type SortField } from "../../../runtime/sorting.js";
import type { Json } from "../../../runtime/values.js";
import { invalidOption } from "../../diagnostics/catalogue.js";
import { closest } from "../../diagnostics/closest.js";
import { operator, t } from "../define.js";
import { sameItems } from "./arrays.js";

const DIRECTIONS = ["asc", "desc"];
const MODES: RunFilter["keep"][] = ["firsts", "lasts", "singles", "multiples"];

const reordering = { returns: sameItems, shares: "members", flow: "items" } as const;

const fieldPath = (written: Json | undefined): string[] | undefined =>
  typeof written === "string" && written !== "" ? parsePointer(written) : undefined;

/** A near word, or else the pointer that a bare field name was meant to be. */
function suggest(written: Json, words: string[]): string | undefined {
  if (typeof written !== "string" || written.startsWith("/") || words.includes(written)) return undefined;
  return closest(written, words) ?? `/${written}`;
}

function sortField(written: Json): SortField | undefined {
  const [pointer, direction = "asc", ...extra] = Array.isArray(written) ? written : [written];
  const path = fieldPath(pointer);
  const valid = path && extra.length === 0 && DIRECTIONS.includes(direction as string);
  return valid ? { path, descending: direction === "desc" } : undefined;
}

export const sortingOperators = [
  operator({
    ...reordering,
    name: "sort",
    doc:
      'A stable sort. Give `"asc"` or `"desc"`, or else fields, each `"/pointer"` or `["/pointer", "desc"]`. A missing field counts as null. ' +
      "Kinds go in the order null, numbers, strings, booleans, arrays, objects.",
    params: [t.dataArray("items"), t.options<SortField[]>("order", Infinity)],
    example: { script: ["sort", [{ n: 1 }, { n: 2 }], ["/n", "desc"]], result: [{ n: 2 }, { n: 1 }] },
    options(written, report) {
      if (written.length === 0 || (written.length === 1 && DIRECTIONS.includes(written[0].value as string))) {
        return [{ path: [], descending: written[0]?.value === "desc" }];
      }
      return written.flatMap((option) => {
        const field = sortField(option.value);
        const allowed = '"asc" or "desc" alone, or fields like "/name" and ["/name", "desc"]';
        if (!field) report(option, invalidOption("sort", allowed, suggest(option.value, DIRECTIONS)));
        return field ?? [];
      });
    },
    cost: { reads: ["none"], price: sortCost },
    run: sort,
  }),
  operator({
    ...reordering,
    name: "uniqueSorted",
    doc:
      "Looks at runs of equal neighbours, or of neighbours equal at a pointer given first. " +
      'Keeps their `"firsts"` (the default) or `"lasts"`, or keeps whole the `"singles"` or the `"multiples"`.',
    params: [t.dataArray("items"), t.options<RunFilter>("option", 2)],
    example: { script: ["uniqueSorted", [1, 1, 2, 3, 3], "singles"], result: [2] },
    options(written, report) {
      const path = fieldPath(written[0]?.value);
      const [mode, extra] = written.slice(path ? 1 : 0);
      const keep = MODES.find((word) => word === (mode ? mode.value : "firsts"));
      const wrong = keep ? extra : mode;
      const allowed = 'a field like "/name", then "firsts", "lasts", "singles" or "multiples"';
      if (wrong) report(wrong, invalidOption("uniqueSorted", allowed, suggest(wrong.value, MODES)));
      return { path: path ?? [], keep: keep ?? "firsts" };
    },
    run: uniqueSorted,
  }),
];
