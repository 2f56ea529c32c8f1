import { readPackageFile } from "../package-files.ts";

const SHEETS = [
  "theme",
  "layout",
  "prose",
  "code",
  "reference",
  "folds",
  "home",
  "search",
  "tutorial",
  "versions",
  "print",
];

type Colour = [number, number, number];

function parseColour(hex: string): Colour {
  const digits = hex.length === 4 ? hex.replace(/\w/g, "$&$&") : hex;
  return [1, 3, 5].map((at) => Number.parseInt(digits.slice(at, at + 2), 16)) as Colour;
}

/** As WCAG defines it. */
function luminance(colour: Colour): number {
  const [red = 0, green = 0, blue = 0] = colour.map((value) =>
    value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** Mixes a colour toward black or white until text in it is readable. */
function adjusted(hex: string, toward: number, isReadable: (luminance: number) => boolean): string {
  let colour = parseColour(hex);
  while (!isReadable(luminance(colour))) colour = colour.map((value) => value + (toward - value) * 0.04) as Colour;
  return `rgb(${colour.map(Math.round).join(" ")})`;
}

/** The theme as one file. An accent is darkened for light pages and lightened for dark ones, to keep its contrast. */
export function stylesheet(accent: string | undefined): string {
  const sheets = SHEETS.map((name) => readPackageFile(`src/styles/${name}.css`)).join("");
  const compact = sheets
    .replace(/\/\*[\s\S]*?\*\//g, "")
    .replace(/\s*\n\s*/g, " ")
    .replace(/ ?([{};]) ?/g, "$1");
  if (!accent) return compact;
  const [onLight, onDark] = [
    adjusted(accent, 0, (value) => value <= 0.12),
    adjusted(accent, 255, (value) => value >= 0.4),
  ];
  return `${compact}:root{--accent:light-dark(${onLight},${onDark})}`;
}
