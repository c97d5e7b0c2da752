import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { patterns } from "../custom/patterns";
import { manifest } from "../generated/manifest";
import { homeOf } from "../shared/pages";
import { ShellContext } from "./drawing/context";
import { App } from "./layout/App";
import { BUILT_IN } from "./patterns/built-in";
import { followPath, navigate } from "./routing/location";
import { Session } from "./session/session";
import "./styles/index.css";
import "../custom/styles.css";

const shell = {
  manifest,
  session: new Session(navigate),
  components: new Map(Object.entries({ ...BUILT_IN, ...patterns })),
};

followPath(homeOf(manifest.pages), (path) => shell.session.visit(path));

createRoot(document.getElementById("root")!).render(
  <StrictMode>
    <ShellContext value={shell}>
      <App />
    </ShellContext>
  </StrictMode>,
);
