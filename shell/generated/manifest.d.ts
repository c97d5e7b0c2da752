// Stands for the file that a project gets, when shell/ itself is checked. This folder is not shipped.
import type { Manifest } from "../shared/protocol";

export declare const manifest: Manifest;
