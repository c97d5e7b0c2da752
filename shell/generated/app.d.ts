// Stands for the declarations that a project gets, when shell/ itself is checked.
import type { CreateApp } from "../server/engine";

export declare const createApp: CreateApp;
