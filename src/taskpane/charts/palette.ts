import type { Theme } from "@fluentui/react-components";
import type { Tone } from "./plot.js";

export interface Palette extends Record<Tone, string> {
  readonly text: string;
  readonly grid: string;
  readonly font: string;
}

const LIGHT = { blue: "#0f6cbd", orange: "#ca5010", green: "#107c41", red: "#c50f1f", grey: "#707070" };
const DARK = { blue: "#62abf5", orange: "#f7a262", green: "#5ec78a", red: "#f1707b", grey: "#adadad" };

/** A canvas cannot read CSS variables, so it is given the theme's own values. */
export function paletteOf(theme: Theme, dark: boolean): Palette {
  return {
    ...(dark ? DARK : LIGHT),
    text: theme.colorNeutralForeground3,
    grid: dark ? "#ffffff1a" : "#00000014",
    font: theme.fontFamilyBase,
  };
}
