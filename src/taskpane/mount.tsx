import { FluentProvider, Title3, webLightTheme } from "@fluentui/react-components";
import { createRoot } from "react-dom/client";

export function mountPane(root: HTMLElement): void {
  createRoot(root).render(
    <FluentProvider theme={webLightTheme}>
      <Title3 as="h1">Tailwise</Title3>
    </FluentProvider>,
  );
}
