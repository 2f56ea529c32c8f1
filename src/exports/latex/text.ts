const SPECIAL: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "\\textquotedbl{}",
  "'": "\\textquotesingle{}",
  "`": "\\textasciigrave{}",
  // Braced, so that they cannot be read as an optional argument, or join into a dash.
  "[": "{[}",
  "]": "{]}",
  "-": "-{}",
};

/** What pdfLaTeX can draw from its maths fonts, for characters that its text fonts lack. */
const MATHS = new Map(
  (
    "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho ςvarsigma σsigma " +
    "τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ≤leq ≥geq ≠neq " +
    "≈approx ∞infty ⇒Rightarrow ⇐Leftarrow ⇧Uparrow ↔leftrightarrow ∈in ∑sum √surd ✓surd"
  )
    .split(" ")
    .map((entry) => [entry[0], entry.slice(1)]),
);

function escapeCharacter(char: string): string {
  const code = char.codePointAt(0) ?? 0;
  if (code < 128) return SPECIAL[char] ?? (/[#$%&_{}]/.test(char) ? `\\${char}` : " ");
  const hex = code.toString(16).toUpperCase().padStart(4, "0");
  if (/[\p{Cc}\p{Cf}\p{Cs}\p{Variation_Selector}]/u.test(char)) return "";
  const fallback = MATHS.has(char) ? `\\ensuremath{\\${MATHS.get(char)}}` : `\\mbmissing{${hex}}`;
  return `\\mbchar{${char}}{${hex}}{${fallback}}`;
}

/** Text that TeX prints as it is. No input reaches TeX in any other way: there is no verbatim environment to end. */
export function latexText(text: string): string {
  // TeX reads its input by the line, into a buffer of limited size.
  return text
    .normalize()
    .replace(/[^\w !()*+,./:;=?@]|_/gu, escapeCharacter)
    .replace(/(.{400}\S*) /g, "$1\n");
}

/** Inline code, which may break after its punctuation. */
export function latexCode(code: string): string {
  const pieces = code.replace(/\s+/g, " ").match(/[^.:,(|/_]{1,40}[.:,(|/_]*|[.:,(|/_]+/gu) ?? [];
  return `\\texttt{${pieces.map(latexText).join("\\allowbreak%\n{}")}}`;
}

export function latexListing(code: string): string {
  const lines = code.split("\n").map((line) => {
    const pieces = line.replaceAll("\t", "    ").match(/ +|[^ ]{1,40}/gu) ?? [];
    return `\\mbline{${pieces.map((piece) => (piece[0] === " " ? "\\ ".repeat(piece.length) : latexText(piece))).join("\\allowbreak%\n{}")}}`;
  });
  return `\\begingroup\\mblisting\n${lines.join("\n")}\n\\endgroup\\smallskip\n`;
}

/** An address for `\href`, with nothing left in it that TeX would act on. */
export function latexUrl(url: string): string {
  const encoded = url.replace(/[^\w:/?=&#%.,+@-]/gu, (char) =>
    [...new TextEncoder().encode(char)].map((byte) => `%${byte.toString(16).padStart(2, "0")}`).join(""),
  );
  return encoded.replace(/[#%&]/g, "\\$&");
}

/** Everything that the text above needs. A fragment carries these too, so it works in any document. */
export const MACROS = String.raw`\makeatletter
\providecommand{\mbmissing}[1]{\mbox{\scriptsize[U+#1]}}
\ifdefined\Umathchar
  \protected\def\mbchar#1#2#3{\iffontchar\font"#2\relax#1\else#3\fi}
\else
  \protected\def\mbchar#1#2#3{\ifcsname u8:\detokenize{#1}\endcsname#1\else#3\fi}
\fi
\providecommand{\mblisting}{\par\smallskip\ttfamily\small\raggedright\parskip=0pt\relax}
\providecommand{\mbline}[1]{\leavevmode\hangindent=3em\hspace*{1em}#1\par}
\providecommand{\mblabel}[1]{\par\smallskip\noindent{\footnotesize\bfseries #1}\par\nopagebreak}
\providecommand{\mbanchor}[1]{\ifdefined\phantomsection\phantomsection\fi\label{#1}}
\providecommand{\mbitem}[2]{\par\pagebreak[2]\bigskip\noindent\mbanchor{#1}{\raggedright\bfseries\hangindent=2em #2\par}\nopagebreak}
\providecommand{\mbcell}[2]{\parbox[t]{#1\linewidth}{\raggedright\strut#2\strut}\hspace{0.02\linewidth}}
\protected\def\mbref#1#2{\ifdefined\hyperref\hyperref[#1]{#2}\else#2\fi}
\protected\long\def\mburl#1#2{\ifdefined\href\href{#1}{#2}\else#2\fi}
\ProvideTextCommandDefault{\textquotedbl}{\texttt{\char34}}
\makeatother`;

export const PREAMBLE = String.raw`\documentclass[a4paper,10pt]{article}
\ifdefined\Umathchar
  \usepackage{fontspec}
  \IfFontExistsTF{DejaVu Serif}{\setmainfont{DejaVu Serif}[Scale=0.92]}{}
  \IfFontExistsTF{DejaVu Sans Mono}{\setmonofont{DejaVu Sans Mono}[Scale=0.88]}{}
\else
  \usepackage[T1]{fontenc}
  \usepackage[utf8]{inputenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\fi
\usepackage[margin=25mm]{geometry}
\usepackage{color}
\definecolor{link}{rgb}{0.16,0.2,0.6}
\usepackage[colorlinks,allcolors=link]{hyperref}
\pdfstringdefDisableCommands{\def\mbchar#1#2#3{#1}\def\allowbreak{}}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.45em}
\setlength{\emergencystretch}{4em}
\setcounter{secnumdepth}{0}
\setcounter{tocdepth}{1}
\frenchspacing
\raggedbottom`;
