import { FluentProvider, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { createContext, type ReactNode, useContext, useEffect, useMemo, useSyncExternalStore } from "react";
import { type Palette, paletteOf } from "../charts/palette.js";
import type { Workbook } from "../workbook/gateway.js";

const PaletteContext = createContext(paletteOf(webLightTheme, false));

export function usePalette(): Palette {
  return useContext(PaletteContext);
}

/** Follows Office's theme in Excel, and the system's in a plain browser. */
export function Themed({ workbook, children }: { workbook?: Workbook; children: ReactNode }): ReactNode {
  const dark = useSyncExternalStore(watchTheme, () => isDark(workbook?.background()));
  const theme = dark ? webDarkTheme : webLightTheme;
  const palette = useMemo(() => paletteOf(theme, dark), [theme, dark]);
  useEffect(() => {
    document.documentElement.style.colorScheme = dark ? "dark" : "light";
    Object.assign(document.body.style, { margin: "0", background: theme.colorNeutralBackground2 });
  }, [theme, dark]);
  return (
    <FluentProvider theme={theme}>
      <PaletteContext value={palette}>{children}</PaletteContext>
    </FluentProvider>
  );
}

const systemDark = (): MediaQueryList => matchMedia("(prefers-color-scheme: dark)");

function isDark(background: string | undefined): boolean {
  const channels = /^#?(\w\w)(\w\w)(\w\w)$/.exec(background ?? "")?.slice(1);
  if (!channels) return systemDark().matches;
  const [red, green, blue] = channels.map((hex) => parseInt(hex, 16));
  return 0.299 * red + 0.587 * green + 0.114 * blue < 128;
}

/** Excel has no event for a change of theme, so the pane looks again whenever the user comes back to it. */
function watchTheme(changed: () => void): () => void {
  const watching = new AbortController();
  const options = { signal: watching.signal };
  systemDark().addEventListener("change", changed, options);
  window.addEventListener("focus", changed, options);
  document.documentElement.addEventListener("pointerenter", changed, options);
  return () => watching.abort();
}
