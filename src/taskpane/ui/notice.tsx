import { MessageBar, MessageBarBody, type MessageBarIntent, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";

export interface Message {
  readonly intent: MessageBarIntent;
  readonly text: string;
}

export function Notice({ intent, text }: Message): ReactNode {
  return (
    <MessageBar intent={intent} layout="multiline" role={intent === "error" ? "alert" : "status"}>
      <MessageBarBody
        style={{
          overflowWrap: "anywhere",
          fontSize: tokens.fontSizeBase200,
          lineHeight: tokens.lineHeightBase200,
          paddingTop: 2,
        }}
      >
        {text}
      </MessageBarBody>
    </MessageBar>
  );
}
