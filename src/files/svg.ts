import { decode, withLineFeeds } from "./decode.ts";
import { disk } from "./disk.ts";

/** What draws, and the HTML that diagrams use for their labels. */
const ELEMENTS = new Set(
  (
    "svg g defs symbol use switch view title desc style a image path rect circle ellipse line polyline polygon text " +
    "tspan textPath marker pattern mask clipPath linearGradient radialGradient stop filter animate animateMotion " +
    "animateTransform mpath set foreignObject div span p br b i u em strong code pre font h1 h2 h3 h4 h5 h6 ul ol li " +
    "table thead tbody tr th td hr sub sup img"
  ).split(" "),
);
const isDrawn = (name: string) => ELEMENTS.has(name) || /^fe[A-Z]\w+$/.test(name);

const SCRIPTED = /<(?:[\w.-]+:)?script\b|\son[a-z]+\s*=|javascript:/i;
/** Also every way to hide a script, or to bring one in. */
const MAY_RUN =
  /script|\son[a-z]+\s*=|&#|<!ENTITY|<\?xml-|xhtml|data:(?!image\/[pjgw])|encoding\s*=\s*(?!["']utf-8)|\0/i;
const SAFE_ADDRESS = /^(?:#|https?:\/\/|data:image\/(?:png|jpe?g|gif|webp)[;,]|[^:&]*$)/i;

const TOKEN =
  /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[(?<data>[\s\S]*?)(?:\]\]>|$)|<(?<slash>\/?)(?<name>[^\s<>/!?]+)(?=[\s/>])(?<attributes>(?:"[^"<]*"|'[^'<]*'|[^<>"'])*)>|<[^<>]*>?|(?<text>[^<]+)/g;
const ATTRIBUTE = /(?<=\s)([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

function isInert(name: string, value: string): boolean {
  const local = name.replace(/.*:/, "").toLowerCase();
  if (local === "href" || local === "src") return SAFE_ADDRESS.test(value);
  // An animation could set an address or a handler later.
  if (local === "attributename") return /^(?!on|href$|src$)[a-z\d-]+$/i.test(value);
  return !local.startsWith("on") && local !== "base" && !/javascript:/i.test(value);
}

/** Writes the drawing anew from the parts that are known to be harmless. */
function redrawn(svg: string): string {
  // Illustrator names its namespaces by entities, and their declarations are dropped.
  const declared = svg.matchAll(/<!ENTITY\s+(\w+)\s+"([^"<&]{0,200})"/g);
  const entities = new Map([...declared].map(([, name, value]) => [name, value]));
  const expanded = (text: string) => text.replace(/&(\w+);/g, (whole, name) => entities.get(name) ?? whole);
  let [result, depth, droppedAt] = ["", 0, Number.POSITIVE_INFINITY];
  for (const { groups: { data, slash, name, attributes = "", text } = {} } of svg.matchAll(TOKEN)) {
    if (name === undefined) {
      if (depth > 0 && depth <= droppedAt) result += expanded(text ?? data?.replace(/[&<>]/g, asReference) ?? "");
      continue;
    }
    const isEmpty = attributes.endsWith("/");
    if (slash) depth--;
    if (!slash && !isDrawn(name.replace(/^svg:/, ""))) droppedAt = Math.min(droppedAt, depth);
    if (depth < droppedAt) {
      const kept = [...attributes.matchAll(ATTRIBUTE)]
        .map(([, key = "", double, single]) => [key, expanded(double ?? single ?? "")] as const)
        .filter(([key, value]) => isInert(key, value))
        .map(([key, value]) => ` ${key}="${value.replace(/"/g, asReference)}"`);
      result += `<${slash}${name}${kept.join("")}${isEmpty ? "/" : ""}>`;
    }
    if (!slash && !isEmpty) depth++;
    else if (depth <= droppedAt) droppedAt = Number.POSITIVE_INFINITY;
  }
  return result;
}

function asReference(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}

function svgText(bytes: Buffer): string {
  const decoded = decode(bytes);
  return "text" in decoded ? decoded.text : "";
}

export const isSvg = (file: string): boolean => /\.svg$/i.test(file);

/** The line of an SVG's first script, or 0. */
export function scriptLine(path: string): number {
  const text = svgText(disk.bytes(path));
  const at = text.search(SCRIPTED);
  return at < 0 ? 0 : text.slice(0, at).split("\n").length;
}

/**
 * A user's file as the site may serve it. An SVG that is opened by itself is a page, so it loses what could run.
 * Style sheets and SVGs get LF, so that a checkout with CRLF gives the same site.
 */
export function publishedBytes(path: string, name = path): Buffer {
  const bytes = disk.bytes(path);
  if (isSvg(name) && MAY_RUN.test(bytes.toString("latin1"))) return Buffer.from(redrawn(svgText(bytes)));
  return isSvg(name) || /\.css$/i.test(name) ? withLineFeeds(bytes) : bytes;
}
