import { type Manual, wordsOf } from "./manual.ts";

const NAMESPACES = wordsOf(`b2d buffer camera collectionfactory collectionproxy crash factory go graphics gui html5
  http image json label liveupdate model msg particlefx physics profiler render resource sound sprite sys tilemap timer
  vmath window zlib`);
const BUILT_IN = wordsOf("hash_to_hex pprint");
/** Defold's projects are full of files such as `sprite.material`. */
const FILE_NAME = /\.(?:lua|go|gui|png|atlas|collection|material|font|vp|fp|\w*script)$/;

/** A type is described with the function that makes it. */
const MAKERS = new Map(
  Object.entries({
    vector3: "vmath.vector3",
    vector4: "vmath.vector4",
    matrix4: "vmath.matrix4",
    quat: "vmath.quat",
    quaternion: "vmath.quat",
    url: "msg.url",
    node: "gui.get_node",
  }),
);

function entryUrl(namespace: string, name: string): string {
  return `https://defold.com/ref/stable/${namespace}-lua/#${name}`;
}

export const defold: Manual = {
  url(name) {
    if (BUILT_IN.has(name)) return entryUrl("builtins", name);
    const [, namespace = ""] = /^(\w+)\.\w+$/.exec(name) ?? [];
    return NAMESPACES.has(namespace) && !FILE_NAME.test(name) ? entryUrl(namespace, name) : undefined;
  },
  typeUrl: (name) => (name === "hash" ? entryUrl("builtins", name) : defold.url(MAKERS.get(name) ?? "")),
};
