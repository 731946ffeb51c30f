import { Button } from "@fluentui/react-components";
import { Component, type ReactNode } from "react";
import { messageOf } from "../format.js";
import { Row, Stack } from "./layout.js";
import { Notice } from "./notice.js";

/** Keeps a fault in one view from blanking the pane. */
export class Boundary extends Component<{ children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <Stack>
        <Notice intent="error" text={`This view failed: ${this.state.fault}`} />
        <Row>
          <Button onClick={() => this.setState({ fault: undefined })}>Try again</Button>
        </Row>
      </Stack>
    );
  }
}
