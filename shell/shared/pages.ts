// Which page a path leads to.
import type { PageInfo } from "./protocol";

const segmentsOf = (path: string): string[] => path.split("/").filter(Boolean);

const isParam = (segment: string): boolean => segment.startsWith(":");

const paramCount = ({ path }: PageInfo): number => segmentsOf(path).filter(isParam).length;

/** What is no valid escape stands for itself. */
function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** The pages that a link can lead to without knowing of a row. */
export const plainPages = (pages: PageInfo[]): PageInfo[] => pages.filter((page) => paramCount(page) === 0);

/** It starts with one slash, since two would name another site. */
export const addressOf = ({ path }: PageInfo): string =>
  `/${segmentsOf(path)
    .map((segment) => encodeURIComponent(decoded(segment)))
    .join("/")}`;

/** Where `/` leads. */
export function homeOf(pages: PageInfo[]): string {
  const home = pageAt("/", pages) ?? plainPages(pages).at(0);
  return home ? addressOf(home) : "/";
}

/** Of those that fit, the one with the fewest parameters: /posts/new before /posts/:id. */
export function pageAt(path: string, pages: PageInfo[]): PageInfo | undefined {
  const given = segmentsOf(path).map(decoded);
  const fits = (page: PageInfo) => {
    const wanted = segmentsOf(page.path);
    return wanted.length === given.length && wanted.every((part, i) => isParam(part) || decoded(part) === given[i]);
  };
  return pages.filter(fits).sort((a, b) => paramCount(a) - paramCount(b))[0];
}

/** For a path that fits the page. */
export function paramsOf(path: string, page: PageInfo): [name: string, text: string][] {
  const given = segmentsOf(path);
  return segmentsOf(page.path).flatMap((part, i) => (isParam(part) ? [[part.slice(1), decoded(given[i])]] : []));
}
