import type { Manual } from "./manual.ts";

/** The manual's headings for the names that have none of their own. */
const HEADINGS: [name: RegExp, heading: string][] = [
  [/^ngx\.var\b.*/, "ngx.var.VARIABLE"],
  [/^ngx\.header\b.*/, "ngx.header.HEADER"],
  [/^ngx\.shared(?:\.\w+([.:]\w+)?)?$/, "ngx.shared.DICT$1"],
  [/^(ngx\.(?:ctx|arg|ssl|ocsp|balancer|semaphore))\b.*/, "$1"],
  [/^ngx\.(?:OK|ERROR|AGAIN|DONE|DECLINED|null)$/, "core-constants"],
  [/^ngx\.(?:STDERR|EMERG|ALERT|CRIT|ERR|WARN|NOTICE|INFO|DEBUG)$/, "nginx-log-level-constants"],
  [
    /^ngx\.HTTP_(?:GET|HEAD|PUT|POST|DELETE|OPTIONS|MKCOL|COPY|MOVE|PROP\w+|(?:UN)?LOCK|PATCH|TRACE)$/,
    "http-method-constants",
  ],
  [/^ngx\.HTTP_\w+$/, "http-status-constants"],
];

export const openresty: Manual = {
  url(name) {
    if (!/^(?:ngx\.|(?:tcp|udp)sock:|\w+_by_lua(?:_block|_file)?$)/.test(name)) return undefined;
    const rule = HEADINGS.find(([pattern]) => pattern.test(name));
    const heading = rule ? name.replace(...rule) : name;
    return `https://github.com/openresty/lua-nginx-module#${heading.toLowerCase().replace(/[.:]/g, "")}`;
  },
};
