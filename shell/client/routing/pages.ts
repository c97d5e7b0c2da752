import type { Manifest, Row } from "../../shared/protocol";
import { own, textOf } from "../values";

export type PageInfo = Manifest["pages"][number];

const segmentsOf = (path: string): string[] => path.split("/").filter(Boolean);

const isParam = (segment: string): boolean => segment.startsWith(":");

const paramCount = ({ path }: PageInfo): number => segmentsOf(path).filter(isParam).length;

/** The pages that a link can lead to without knowing of a row. */
export const plainPages = (pages: PageInfo[]): PageInfo[] => pages.filter((page) => paramCount(page) === 0);

/** Of those that fit, the one with the fewest parameters: /posts/new before /posts/:id. */
export function pageAt(path: string, pages: PageInfo[]): PageInfo | undefined {
  const given = segmentsOf(path);
  const fits = (page: PageInfo) => {
    const wanted = segmentsOf(page.path);
    return (
      wanted.length === given.length &&
      wanted.every((segment, i) => isParam(segment) || segment === given[i] || encodeURI(segment) === given[i])
    );
  };
  return pages.filter(fits).sort((a, b) => paramCount(a) - paramCount(b))[0];
}

export const pathFor = (path: string, row: Row): string =>
  path.replace(/(?<=\/):(\w+)/g, (_, name: string) => encodeURIComponent(textOf(own(row, name))));
