// The page's address always holds what is in the editors. So a reload loses nothing, and Back undoes opening something else.
import { fragmentOf, LinkError, workspaceIn } from "../../src/share/link.js";
import type { Workspace } from "../../src/share/workspace.js";

/** In milliseconds. Browsers limit how often an address may change. */
const PAUSE = 400;

interface Page {
  readonly current: () => Workspace;
  /** Without a workspace, it opens the one that the page starts with. */
  readonly open: (workspace?: Workspace) => void;
  readonly complain: (message: string) => void;
}

export class Address {
  private timer?: number;
  /** Reading and writing take time, and only the latest counts. */
  private turn = 0;
  /** Whether leaving the page would lose something. */
  private isBehind = false;

  constructor(private readonly page: Page) {
    addEventListener("hashchange", () => void this.read().then((isRead) => isRead || this.touch()));
    addEventListener("beforeunload", (event) => this.isBehind && event.preventDefault());
  }

  /** Opens what the address holds. If that cannot be read, it says why, and changes nothing. */
  async read(): Promise<boolean> {
    const turn = this.nextTurn();
    try {
      const workspace = location.hash.length > 1 ? await workspaceIn(location.hash.slice(1)) : undefined;
      if (turn !== this.turn) return true;
      this.page.open(workspace);
      this.isBehind = false;
      return true;
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      this.page.complain(error.message);
      return false;
    }
  }

  touch(): void {
    this.isBehind = true;
    this.nextTurn();
    this.timer = window.setTimeout(() => void this.write().catch(() => {}), PAUSE);
  }

  /** Gives the link, or throws a `LinkError`. Leaving the page then asks first. */
  async write(): Promise<string> {
    const turn = this.nextTurn();
    const url = new URL(location.href);
    url.hash = "";
    try {
      url.hash = await fragmentOf(this.page.current());
      return url.href;
    } finally {
      if (turn === this.turn) {
        this.isBehind = url.hash === "";
        history.replaceState(null, "", url);
      }
    }
  }

  /** Opens the workspace as a new entry of the browser's history. */
  async visit(workspace: Workspace): Promise<void> {
    await this.write().catch(() => {});
    if (this.isBehind && !confirm("What is in the editors is too large to keep in the history. Replace it?")) return;
    history.pushState(null, "");
    this.page.open(workspace);
    await this.write();
  }

  private nextTurn(): number {
    clearTimeout(this.timer);
    return ++this.turn;
  }
}
