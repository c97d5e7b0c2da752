import { LinkError } from "../../src/share/link.js";
import type { Workspace } from "../../src/share/workspace.js";
import { Address } from "./address.js";
import { element } from "./dom.js";
import { FIRST, offerExamples } from "./gallery.js";
import { Session } from "./session.js";

/** The command puts its settings here, and the script that it was given. */
const START = { ...FIRST, ...(JSON.parse(element("#start").textContent || "{}") as Partial<Workspace>) };

const session: Session = new Session(() => address.touch());
const address = new Address({ current: () => session.editors.workspace, open, complain });

function open(workspace = START): void {
  element("#message").hidden = true;
  document.title = `${workspace.name} · sexpc playground`;
  session.open(workspace);
}

function complain(message: string): void {
  element("#message span").textContent = message;
  element("#message").hidden = false;
}

async function share(): Promise<void> {
  const box = element<HTMLInputElement>("#link");
  try {
    box.value = await address.write();
  } catch (error) {
    if (error instanceof LinkError) return complain(error.message);
    throw error;
  }
  const note = element("#shared-note");
  note.textContent = "This link holds the script, its inputs and the seed.";
  element("#shared").showPopover();
  box.select();
  // Without leave to copy, the link is there to be copied by hand.
  await navigator.clipboard?.writeText(box.value).then(
    () => note.prepend("Copied. "),
    () => {},
  );
}

element("#share").addEventListener("click", () => void share());
element("#message button").addEventListener("click", () => (element("#message").hidden = true));
offerExamples(element("#examples"), (chosen) => {
  void chosen.then(
    (workspace) => address.visit(workspace),
    () => complain("The examples could not be loaded. Is the playground still being served?"),
  );
});

// The editors are never without a text, so a link that cannot be read leaves this one.
if (location.hash.length > 1) session.editors.workspace = START;
void address.read().then((isRead) => isRead || session.open(START));
