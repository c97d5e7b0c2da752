import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];

/** The browser's path: the variable CHROMIUM, which is trusted so that a wrong one fails, or else one on PATH. */
export const CHROMIUM =
  process.env.CHROMIUM ||
  NAMES.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name))).find((path) =>
    existsSync(path),
  );

export const launchChromium = () => chromium.launch({ executablePath: CHROMIUM, args: ["--disable-quic"] });
