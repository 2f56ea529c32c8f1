import { type Manual, wordsOf } from "./manual.ts";

/** What the manual has a heading for below `ngx`. Libraries such as `ngx.pipe` and `ngx.errlog` are documented elsewhere. */
const MEMBERS = wordsOf(`
  arg var.VARIABLE ctx location.capture location.capture_multi status header.HEADER resp.get_headers req.is_internal
  req.start_time req.http_version req.raw_header req.get_method req.set_method req.set_uri req.set_uri_args
  req.get_uri_args req.get_post_args req.get_headers req.set_header req.clear_header req.read_body req.discard_body
  req.get_body_data req.get_body_file req.set_body_data req.set_body_file req.init_body req.append_body
  req.finish_body req.socket exec redirect send_headers headers_sent print say log flush exit eof sleep escape_uri
  unescape_uri encode_args decode_args encode_base64 decode_base64 decode_base64mime crc32_short crc32_long hmac_sha1
  md5 md5_bin sha1_bin quote_sql_str today time now update_time localtime utctime cookie_time http_time
  parse_http_time is_subrequest re.match re.find re.gmatch re.sub re.gsub shared.DICT shared.DICT.get
  shared.DICT.get_stale shared.DICT.set shared.DICT.safe_set shared.DICT.add shared.DICT.safe_add shared.DICT.replace
  shared.DICT.delete shared.DICT.incr shared.DICT.lpush shared.DICT.rpush shared.DICT.lpop shared.DICT.rpop
  shared.DICT.llen shared.DICT.ttl shared.DICT.expire shared.DICT.flush_all shared.DICT.flush_expired
  shared.DICT.get_keys shared.DICT.capacity shared.DICT.free_space socket.udp socket.stream socket.tcp socket.connect
  get_phase thread.spawn thread.wait thread.kill on_abort timer.at timer.every timer.running_count timer.pending_count
  config.subsystem config.debug config.prefix config.nginx_version config.nginx_configure config.ngx_lua_version
  worker.exiting worker.pid worker.pids worker.count worker.id semaphore balancer ssl ocsp run_worker_thread`);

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
  claims: /^ngx\./,
  url(name) {
    if (!/^(?:ngx\.|(?:tcp|udp)sock:|\w+_by_lua(?:_block|_file)?$)/.test(name)) return undefined;
    const rule = HEADINGS.find(([pattern]) => pattern.test(name));
    const heading = rule ? name.replace(...rule) : name;
    if (heading.startsWith("ngx.") && !MEMBERS.has(heading.slice("ngx.".length).replace(":", "."))) return undefined;
    return `https://github.com/openresty/lua-nginx-module#${heading.toLowerCase().replace(/[.:]/g, "")}`;
  },
};
