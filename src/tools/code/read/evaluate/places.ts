// The evaluator's first layer: where a name, a member or an element is kept.
import { type Node, pathOf } from "../syntax/nodes";
import type { Memory } from "./memory";
import { Struct, type Value, numberAt, structOf, unknownAt, whyUnknown } from "./values";

const TRUTH = /^(?:GL_|VK_|D3DZB_)?(?:(true)|false)$/i;
const NOTHING = /^(?:NULL|nullptr|null|undefined|None|nil)$/;
const COMPONENTS = ["rx", "gy", "bz", "aw"];

export abstract class Places {
  /** Whether an index of a place is being worked out. */
  protected isLocating = false;

  constructor(readonly memory: Memory) {}

  protected abstract evaluate(node: Node, expected?: string): Value;

  /** An index that is not known may be a loop's, which includes target 0. A name is an enumerator of the program's. */
  private keyOf(index: Node): string {
    const { isLocating } = this;
    this.isLocating = true;
    const value = this.evaluate(index);
    this.isLocating = isLocating;
    if (value.kind === "number") return String(value.number);
    if (value.kind === "text") return value.text;
    return value.kind === "name" && /^[A-Z]/.test(value.path.at(-1) ?? "") ? value.path.join(".") : "0";
  }

  /** The owner and key of a place to write. Inside an initialiser, `self` is what is being built. */
  protected locate(node: Node, self?: Struct): [owner: Struct, key: string] {
    const steps: Node[] = [];
    let root = node;
    for (; root.kind === "member" || root.kind === "index"; root = root.of) steps.push(root);
    while (root.kind === "unary") root = root.operand;
    this.memory.spend(steps.length);

    let owner = self ?? (root.kind === "self" ? this.memory.loose : this.memory.variables);
    let key: string | null = root.kind === "name" ? root.name : null;
    if (root.kind !== "name" && root.kind !== "self") {
      const result = structOf(this.evaluate(root));
      if (result) owner = result;
      else key = `${pathOf(root.kind === "call" ? root.callee : root).join(".")}()`;
    }
    for (const step of steps.reverse()) {
      // In C++ and Java, this.x is x.
      if (key !== null && !/^(?:this|self)$/.test(key)) owner = this.memory.child(owner, key, step.line);
      key = step.kind === "index" ? this.keyOf(step.index) : step.kind === "member" ? step.name : "";
    }
    return [owner, key ?? ""];
  }

  protected structAtPlace(node: Node): Struct {
    return this.memory.child(...this.locate(node), node.line);
  }

  protected named(name: string, line: number): Value {
    const known = this.memory.variables.members.get(name);
    if (known) return this.memory.recall(known, line);
    const truth = TRUTH.exec(name);
    if (truth) return numberAt(line, truth[1] ? 1 : 0, true);
    return NOTHING.test(name) ? { kind: "null", line } : { kind: "name", line, path: [name] };
  }

  protected member(of: Value, key: string, node: Node): Value {
    const { line } = node;
    const elsewhere: Value = {
      kind: "name",
      line,
      path: node.kind === "member" ? pathOf(node) : [...pathOf(node), key],
    };
    if (of.kind === "name") {
      // An enumerator or a static constant is known by its last name.
      const isStatic = /^(?:this|self|[A-Z]\w*[a-z]\w*)$/.test(of.path.join());
      const isKnown = TRUTH.test(key) || (isStatic && this.memory.variables.members.has(key));
      return isKnown ? this.named(key, line) : { ...of, line, path: [...of.path.slice(-4), key] };
    }
    const struct = structOf(of);
    if (!struct) return elsewhere;
    const known =
      struct.members.get(key) ??
      struct.members.get(String(COMPONENTS.findIndex((pair) => key.length === 1 && pair.includes(key))));
    if (known) return this.memory.recall(known, line);
    // A union of a float and its bits.
    const float = struct.members.get("f");
    if (float && /^(?:[diu]|dw)$/.test(key))
      return this.memory.recall(float.kind === "number" ? { ...float, bits: true } : float, line);
    return elsewhere;
  }

  protected element(of: Node, index: Node): Value {
    const list = this.evaluate(of);
    const position = this.evaluate(index);
    if (position.kind === "text") return this.member(list, position.text, of);
    if (position.kind === "number") return this.member(list, String(position.number), of);
    return unknownAt(of.line, whyUnknown(position));
  }
}
