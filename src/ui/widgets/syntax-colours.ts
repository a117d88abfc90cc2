// Syntax colours. Prism finds the tokens, and they become text nodes here: no markup is made from anyone's text.
import Prism from "prismjs";
import "prismjs/components/prism-c";
import "prismjs/components/prism-cpp";
import "prismjs/components/prism-glsl";
import "prismjs/components/prism-hlsl";
import "prismjs/components/prism-wgsl";
import type { Syntax } from "../../model/code-reading";
import { type Child, el } from "../dom";
import "./syntax-colours.css";

Prism.manual = true;
const { languages } = Prism;

const withConstants = (syntax: Syntax): Prism.Grammar =>
  languages.extend(syntax, { constant: /\b[A-Z][A-Z\d]*_\w+|\b(?:TRUE|FALSE)\b/ });

const GRAMMARS: Record<Syntax, Prism.Grammar> = {
  cpp: withConstants("cpp"),
  hlsl: withConstants("hlsl"),
  glsl: languages.glsl,
  wgsl: languages.wgsl,
  javascript: languages.javascript,
};

/** A module is cut at its shaders' templates, which have grammars of their own. */
const SHADER_TEMPLATE = /(?<=\/\* (glsl|wgsl) \*\/ `)([^`]*)/;

function tokensOf(code: string, syntax: Syntax): Prism.TokenStream {
  if (syntax !== "javascript") return Prism.tokenize(code, GRAMMARS[syntax]);
  const parts = code.split(SHADER_TEMPLATE);
  return parts.flatMap((part, index) => {
    if (index % 3 === 1) return [];
    if (index % 3 === 2) return Prism.tokenize(part, GRAMMARS[parts[index - 1] as Syntax]);
    // The backtick that closes a shader must not open a template.
    const start = index > 0 ? 1 : 0;
    return [part.slice(0, start), ...Prism.tokenize(part.slice(start), GRAMMARS.javascript)];
  });
}

/** Source text as spans in syntax colours: one list of them for each line. */
export function colourLines(code: string, syntax: Syntax): Child[][] {
  const lines: Child[][] = [[]];
  const add = (stream: Prism.TokenStream, type: string): void => {
    if (Array.isArray(stream)) for (const part of stream) add(part, type);
    else if (typeof stream !== "string") add(stream.content, stream.type);
    else {
      const name =
        type === "comment" && /NOT EXPRESSED|UNDEFINED|WARNING/.test(stream) ? "warning" : `syntax-${type}`;
      for (const [index, text] of stream.split("\n").entries()) {
        if (index > 0) lines.push([]);
        lines[lines.length - 1].push(type && text ? el("span", { class: name }, text) : text);
      }
    }
  };
  add(tokensOf(code, syntax), "");
  return lines;
}
