import { almadarWorkloads } from "./almadar.js";
import { programs } from "./programs.js";
import { workloads } from "./workloads.js";

export const dialectOf = ({ options }) => (options?.dialect === "almadar" ? "Almadar" : "Computo");

/** The rows of the main table, Computo's first. */
export const allWorkloads = ["Computo", "Almadar"].flatMap((dialect) =>
  [...workloads, ...almadarWorkloads, ...programs].filter((workload) => dialectOf(workload) === dialect),
);
