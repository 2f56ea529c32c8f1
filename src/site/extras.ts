import { html } from "../render/html.ts";

export function coverageBadge(percent: number): string {
  const colour = percent >= 90 ? "#2e7d32" : percent >= 60 ? "#8a6500" : "#b3261e";
  const label = `${Math.floor(percent)}%`;
  return html`<svg xmlns="http://www.w3.org/2000/svg" width="84" height="20" role="img" aria-label="docs: ${label}">
    <rect width="84" height="20" rx="3" fill="#454a57"/>
    <path d="M38 0h43a3 3 0 0 1 3 3v14a3 3 0 0 1-3 3H38z" fill="${colour}"/>
    <g fill="#fff" font-family="Verdana,sans-serif" font-size="11" text-anchor="middle"><text x="19" y="14">docs</text><text x="61" y="14">${label}</text></g>
  </svg>`.markup;
}

export function sitemap(addresses: string[]): string {
  const entries = addresses.map((address) => html`<url><loc>${address}</loc></url>`);
  return html`<?xml version="1.0" encoding="UTF-8"?><urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">${entries}</urlset>`
    .markup;
}
