import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";

const FILE = "language/grammar.tmLanguage.json";
const wasm = readFileSync("node_modules/vscode-oniguruma/release/onig.wasm");
const loading = new Registry({
  onigLib: loadWASM(wasm).then(() => ({
    createOnigScanner: (patterns) => new OnigScanner(patterns),
    createOnigString: (text) => new OnigString(text),
  })),
  loadGrammar: () => Promise.resolve(parseRawGrammar(readFileSync(FILE, "utf8"), FILE)),
}).loadGrammar("source.grammar");

/** The pieces of `text` whose scope begins with `scope`, as VS Code's own tokenizer cuts them. */
async function scoped(text: string, scope: string): Promise<string[]> {
  const grammar = await loading;
  assert(grammar);
  let state = INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const mask = tokens.map(({ scopes, startIndex, endIndex }) =>
      scopes.some((it) => it.startsWith(scope)) ? line.slice(startIndex, endIndex) : "\n",
    );
    return mask.join("").split("\n").filter(Boolean);
  });
}

const CASES: Record<string, [text: string, ...pieces: string[]][]> = {
  "entity.name.type.rule": [
    ["E' -> + T E'", "E'"],
    ["<if statement> ::= if <test>", "<if statement>"],
    ["else-part = x\nÉnoncé → y\nrule: z", "else-part", "Énoncé", "rule"],
    ["1. E -> T\n(2) T -> id", "E", "T"],
    ["  | id = x"],
  ],
  "keyword.operator": [["S ::= a | '|' | b", "::=", "|", "|"]],
  "string.quoted": [
    ["E' -> T' E'' | ε"],
    [`S -> 'a' E' "it's" '\\''`, "'a'", `"it's"`, "'\\''"],
    ["S -> '\\' a '/'", "'\\'", "'/'"],
    ["S -> 'open\nT -> b'"],
  ],
  comment: [
    ["S -> a # note\n// more", "# note", "// more"],
    [`S -> "#" '//' "/*" a`],
    ["S -> # | a | #"],
    ["S -> /* a\nb */ c", "/* a", "b */"],
    ["(* a (* b *) c *) s = x", "(* a (* b *) c *)"],
    ["S -> (*) a\nT -> b"],
    ["Pointer -> (* id ) | id\nT -> b"],
    ["s = a (* note *) b", "(* note *)"],
    ["s = a; (* one\ntwo *) t = b", "(* one", "two *)"],
    ["%accept a # b // c"],
  ],
  "constant.language": [["S -> ε | epsilon | %empty | emptyList $", "ε", "epsilon", "%empty", "$"]],
  "keyword.control.directive": [["%start S\nS -> a % b %prec X", "%start", "%prec"]],
  "string.regexp": [
    ['%token text /"[^"/]*"/ # note', '/"[^"/]*"/'],
    ["%skip /#.*/", "/#.*/"],
    ["s = [a-z] #x20 [else-part] [ a ]", "[a-z]", "#x20"],
  ],
};

for (const [scope, cases] of Object.entries(CASES)) {
  for (const [text, ...pieces] of cases) {
    test(`${scope} in ${JSON.stringify(text)}`, async () => {
      assert.deepEqual(await scoped(text, scope), pieces);
    });
  }
}
