// One tokenizer for C, C++, C#, Java, JavaScript, Python, Rust, effect files, ShaderLab and the prose round them.
import moo from "moo";

export interface Token {
  kind: "name" | "number" | "text" | "mark" | "directive";
  /** A string keeps its quotes, so that it never equals a mark or a name. */
  text: string;
  line: number;
  column: number;
}

/** The mark for the end of a sentence, omitted lines or a backtick. It parts statements. */
export const GAP = "…";

const lexer = moo.compile({
  skip: [
    { match: /\s+/, lineBreaks: true },
    // A markdown link's address, whose slashes would make a comment of its closing bracket.
    { match: /\((?<=\]\()https?:\/\/[^\s()]{0,2000}\)/ },
    { match: /\/\/.*|(?<!\S)-- .*/ },
    { match: /\/\*[^]*?(?:\*\/|(?![^]))|<!--[^]*?(?:-->|(?![^]))/, lineBreaks: true },
    { match: /(?:CG|HLSL|GLSL)(?:PROGRAM|INCLUDE)\b[^]*?(?:END(?:CG|HLSL|GLSL)|(?![^]))/, lineBreaks: true },
  ],
  text: [
    { match: /"""[^]*?(?:"""|(?![^]))|'''[^]*?(?:'''|(?![^]))/, lineBreaks: true },
    { match: /R"\([^]*?(?:\)"|(?![^]))|r#"[^]*?(?:"#|(?![^]))/, lineBreaks: true },
    // An apostrophe after a letter is prose, and one after & or < is a Rust lifetime.
    { match: /(?<!\\)"(?:[^"\\\n]|\\.){0,4000}"|(?<![\w\\&<])'(?:[^'\\\n]|\\.){0,4000}'/ },
    // A backtick opens a template where code expects a value. Anywhere else it is markdown's.
    {
      match: /`(?<=(?:[=+]|\w\(|\*\/|\breturn|(?:code|label|[sS]hader|[sS]ource):|['"], ?)\s{0,40}`)[^`]*`/,
      lineBreaks: true,
    },
  ],
  name: /[A-Za-z_$][\w$]*|(?<=\.)#[A-Za-z_]\w*/,
  // Python's comments are lexed as directives too.
  directive: { match: /#(?:[^\n\\]|\\\n?){0,20000}/, lineBreaks: true },
  number: /0[xXbB][\da-fA-F_]+\w*|(?:\d[\d_]*(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?\w*/,
  stop: /(?:\.{2,}(?![.\w])|\.(?![.\w$#])|[?!](?<=[\w)][?!])(?=[ \t]{0,9}$|\s[A-Z][a-z ])|[`…])/,
  mark: /\.{2,3}|->|=>|::|\?\.(?!\d)|\?\?|[=!]==?|&&|\|\||\+\+|--|<<|>>|[-+*/%|&^<>:]=|[^\s]/,
});

/** Whether a token follows a name with no space between, as the bracket does in `draw(`. */
export const touches = (name: Token | undefined, { column }: Token): boolean =>
  name?.kind === "name" && name.column + name.text.length === column;

export function tokenize(text: string, firstLine = 1): Token[] {
  const tokens: Token[] = [];
  for (const { type, text: word, line, col } of lexer.reset(text)) {
    const [kind, spelling] = type === "stop" ? (["mark", GAP] as const) : [type as Token["kind"], word];
    if (type !== "skip") tokens.push({ kind, text: spelling, line: line + firstLine - 1, column: col });
  }
  return tokens;
}
