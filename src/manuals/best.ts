type Score<Element> = (element: Element) => number;

/** The elements with the highest score. Later scores settle a tie in earlier ones. */
export function leaders<Element>(elements: Element[], ...scores: Score<Element>[]): Element[] {
  return scores.reduce((left, score) => {
    const highest = left.reduce((most, element) => Math.max(most, score(element)), -Infinity);
    return left.filter((element) => score(element) === highest);
  }, elements);
}

/** The element with the highest score, if it is alone in that. */
export function best<Element>(elements: Element[], ...scores: Score<Element>[]): Element | undefined {
  const [first, second] = leaders(elements, ...scores);
  return second ? undefined : first;
}
