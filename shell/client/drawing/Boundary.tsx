import { Component, type ReactNode } from "react";
import type { Pattern } from "../../shared/protocol";
import { Placeholder } from "./Placeholder";

interface Props {
  pattern: Pattern;
  children: ReactNode;
}

interface State {
  pattern?: Pattern;
  hasFailed: boolean;
}

/** Keeps a pattern that throws from taking the page with it. The next screen gives it another try. */
export class Boundary extends Component<Props, State> {
  override state: State = { hasFailed: false };

  static getDerivedStateFromError(): Partial<State> {
    return { hasFailed: true };
  }

  static getDerivedStateFromProps({ pattern }: Props, state: State): State | null {
    return pattern === state.pattern ? null : { pattern, hasFailed: false };
  }

  override render() {
    const { pattern, children } = this.props;
    return this.state.hasFailed ? <Placeholder type={pattern.type} reason="This could not be drawn." /> : children;
  }
}
