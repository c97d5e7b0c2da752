// Your own React components, by the type of pattern that each draws. sexpc never changes this file.
import type { ComponentType } from "react";
import type { Pattern } from "../shared/protocol";

export const patterns: Record<string, ComponentType<{ pattern: Pattern }>> = {};
