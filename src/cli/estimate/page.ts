// What `--html` and `--url` make of a model.
import { UsageError, fileFailure } from "../../files/failure.js";
import { isSameFile } from "../../files/output.js";
import type { ScriptFile } from "../../files/script-file.js";
import { fragmentOf, LinkError } from "../../share/link.js";
import type { Workspace } from "../../share/workspace.js";
import type { ReportPage } from "../../sheet.js";
import { shipped } from "../shipped.js";

export function checkTarget(html: string, sources: Iterable<string>): void {
  if (html === "") throw new UsageError("--html needs the name of a file.");
  for (const source of sources) {
    if (html !== "-" && isSameFile(html, source))
      throw new UsageError(`--html would replace ${source}, which it reads.`);
  }
}

export function asHtml(page: ReportPage): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the plotting library is loaded only here
  const { reportHtml } = require(shipped("report.cjs")) as { reportHtml: (page: ReportPage) => string };
  return reportHtml(page);
}

export async function linkTo(base: URL, workspace: Workspace, file: ScriptFile): Promise<string> {
  try {
    return new URL(`#${await fragmentOf(workspace)}`, base).href;
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    throw fileFailure(
      file.name,
      error.message,
      'Send a report from --html, or a site from "sexpc playground --build".',
    );
  }
}
