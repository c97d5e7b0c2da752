// Test files share a process, so that the built package is loaded and optimized once. Each still gets the helpers anew.
import { vi } from "vitest";

vi.resetModules();
vi.useRealTimers();
