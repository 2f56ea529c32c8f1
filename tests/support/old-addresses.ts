import { runInNewContext } from "node:vm";

/** Where the script of a forwarding page sends a reader who comes with an anchor. */
export function forwarded(markup, anchor = "") {
  let address = "";
  const location = { hash: anchor && `#${encodeURI(anchor)}`, replace: (to) => (address = to) };
  runInNewContext(/<script>(.*?)<\/script>/s.exec(markup)[1], { location });
  return address;
}
