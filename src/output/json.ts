/**
 * What `JSON.stringify` gives for an object, an element of each list at a time: as one text, a large project's model
 * takes several times its size.
 */
export function* jsonInPieces(object: object): Generator<string> {
  yield "{";
  const entries = Object.entries(object).filter(([, value]) => value !== undefined);
  for (const [at, [key, value]] of entries.entries()) {
    yield `${at === 0 ? "" : ","}${JSON.stringify(key)}:`;
    if (!Array.isArray(value) || value.length === 0) yield JSON.stringify(value);
    else {
      for (const [index, element] of value.entries()) yield (index === 0 ? "[" : ",") + JSON.stringify(element);
      yield "]";
    }
  }
  yield "}\n";
}
