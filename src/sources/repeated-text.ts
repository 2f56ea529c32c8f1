/** A copy in another format differs in its markup, its menus and its lines' ends. */
const SHARE_OF_A_COPY = 0.8;

function phrasesIn(text: string): string[] {
  const words =
    text
      .replace(/<[^<>]*>|\]\([^()]*\)|&#?\w+;/g, " ")
      .toLowerCase()
      .match(/\p{L}{2,}/gu) ?? [];
  return words.slice(2).map((word, index) => `${words[index]} ${words[index + 1]} ${word}`);
}

/** Tells whether a text says next to nothing that some others do not. They are read when it is first asked. */
export function repeatTester(originals: () => string[]): (text: string) => boolean {
  let known: Set<string> | undefined;
  return (text) => {
    known ??= new Set(originals().flatMap(phrasesIn));
    const phrases = phrasesIn(text);
    return phrases.filter((phrase) => known?.has(phrase)).length > phrases.length * SHARE_OF_A_COPY;
  };
}
