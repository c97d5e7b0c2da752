import { createContext, use, useSyncExternalStore, type ComponentType } from "react";
import type { EventBody, FieldInfo, Manifest, Pattern, Row } from "../../shared/protocol";
import type { Session, Snapshot } from "../session/session";

export interface PatternProps {
  pattern: Pattern;
}

interface Shell {
  manifest: Manifest;
  session: Session;
  components: ReadonlyMap<string, ComponentType<PatternProps>>;
}

export const ShellContext = createContext<Shell | null>(null);

/** The trait whose view this is, and then those that embed it. */
export const TraitsContext = createContext<string[]>([]);

/** The row whose item this is. */
export const RowContext = createContext<Row | undefined>(undefined);

/** The event that closes the overlay around. */
export const DismissalContext = createContext<EventBody | undefined>(undefined);

export const useShell = (): Shell => use(ShellContext)!;

export const useTrait = (): string => use(TraitsContext)[0];

export function useSnapshot(): Snapshot {
  const { session } = useShell();
  return useSyncExternalStore(session.subscribe, session.snapshot);
}

/** The fields of the entity that is named, or else of the trait's own. */
export function useFields(name: unknown): FieldInfo[] {
  const { entities, traits } = useShell().manifest;
  const trait = useTrait();
  const wanted = typeof name === "string" ? name : traits.find((other) => other.name === trait)?.entity;
  return entities.find((entity) => entity.name === wanted)?.fields ?? [];
}
