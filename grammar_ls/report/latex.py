"""Any text as LaTeX that compiles with no package.

The tables of conversion libraries assume amssymb, T1 and Cyrillic fonts, which a student's document
may not load. These name only what LaTeX itself defines.
"""

import re
import unicodedata

from grammar_ls.report.columns import printable

_TEXT = {
    **{sign: f"\\{sign}" for sign in "#$%&_{}"},
    **{sign: f"{{{sign}}}" for sign in "[]*-`"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}
# Each sign, then its command in math mode.
_SIGNS = r"""
    ′ '  ″ ''  ‴ '''  − -  ∗ *  ∣ \mid  ∥ \parallel  … \ldots  ⋯ \cdots  · \cdot  ⋅ \cdot
    α \alpha  β \beta  γ \gamma  δ \delta  ε \varepsilon  ɛ \varepsilon  ϵ \epsilon  ζ \zeta  η \eta
    θ \theta  ϑ \vartheta  ι \iota  κ \kappa  λ \lambda  μ \mu  µ \mu  ν \nu  ξ \xi  ο o  π \pi
    ϖ \varpi  ρ \rho  ϱ \varrho  σ \sigma  ς \varsigma  τ \tau  υ \upsilon  φ \varphi  ϕ \phi
    χ \chi  ψ \psi  ω \omega  Γ \Gamma  Δ \Delta  Θ \Theta  Λ \Lambda  Ξ \Xi  Π \Pi  Σ \Sigma
    Υ \Upsilon  Φ \Phi  Ψ \Psi  Ω \Omega  Α A  Β B  Ε E  Ζ Z  Η H  Ι I  Κ K  Μ M  Ν N  Ο O  Ρ P
    Τ T  Χ X
    → \to  ← \leftarrow  ↔ \leftrightarrow  ↑ \uparrow  ↓ \downarrow  ↕ \updownarrow  ↦ \mapsto
    ⇒ \Rightarrow  ⇐ \Leftarrow  ⇔ \Leftrightarrow  ⇑ \Uparrow  ⇓ \Downarrow  ↪ \hookrightarrow
    ⟶ \longrightarrow  ⟵ \longleftarrow  ⟷ \longleftrightarrow  ⟹ \Longrightarrow
    ⟸ \Longleftarrow  ⟺ \Longleftrightarrow  ↗ \nearrow  ↘ \searrow  ⇀ \rightharpoonup
    ∧ \land  ∨ \lor  ¬ \neg  ∀ \forall  ∃ \exists  ∄ \not\exists  ⊤ \top  ⊥ \bot  ⊢ \vdash
    ⊣ \dashv  ⊨ \models  ⊬ \not\vdash  ⊭ \not\models  ◇ \diamondsuit  ◊ \diamondsuit  ⋄ \diamond
    × \times  ÷ \div  ± \pm  ∓ \mp  ∘ \circ  • \bullet  ∙ \bullet  ⋆ \star  ⊕ \oplus  ⊖ \ominus
    ⊗ \otimes  ⊘ \oslash  ⊙ \odot  √ \surd  ∞ \infty  ∂ \partial  ∇ \nabla  ∆ \Delta  ∑ \sum
    ∏ \prod  ∫ \int  † \dagger  ‡ \ddagger  ◁ \triangleleft  ▷ \triangleright  △ \triangle
    ≤ \le  ≥ \ge  ⩽ \le  ⩾ \ge  ≠ \ne  ≡ \equiv  ≢ \not\equiv  ≈ \approx  ∼ \sim  ≃ \simeq  ≅ \cong
    ≪ \ll  ≫ \gg  ≺ \prec  ≻ \succ  ⪯ \preceq  ⪰ \succeq  ≐ \doteq  ≔ :=  ∷ ::  ∝ \propto
    ∈ \in  ∉ \notin  ∋ \ni  ∅ \emptyset  ∪ \cup  ∩ \cap  ∖ \setminus  ⊂ \subset  ⊃ \supset
    ⊆ \subseteq  ⊇ \supseteq  ⊎ \uplus  ⊓ \sqcap  ⊔ \sqcup  ⊑ \sqsubseteq  ⊒ \sqsupseteq  ⋈ \bowtie
    ⟨ \langle  ⟩ \rangle  〈 \langle  〉 \rangle  ⌊ \lfloor  ⌋ \rfloor  ⌈ \lceil  ⌉ \rceil
    ⟦ [\![  ⟧ ]\!]  ℵ \aleph  ℓ \ell  ℘ \wp  ♭ \flat  ♯ \sharp  ♣ \clubsuit  ♠ \spadesuit
"""
_MATH: dict[str, str] = dict(re.findall(r"(\S) (\S+)", _SIGNS))
_SCRIPTS = {"<sub>": "textsubscript", "<super>": "textsuperscript"}
# LaTeX knows these, but its default fonts lack them.
_ONLY_IN_T1 = frozenset("«»‹›‚„ÐðÞþĐđŊŋĄąĘęĮįŲųǪǫ˛")

FALLBACK_COMMAND = r"\grammarchar"
FALLBACK = (
    rf"\providecommand{{{FALLBACK_COMMAND}}}[2]{{\ifdefined\Umathcode#1\else"
    r"\ifcsname u8:\detokenize{#1}\endcsname#1\else\fbox{\tiny U+#2}\fi\fi}"
)
"""Any other character is itself if the document can set it, and else its number in a box."""


def typewritten(text: str) -> str:
    characters = unicodedata.normalize("NFC", printable(text))
    return "\\texttt{" + "".join(map(_character, characters)) + "}"


def _character(character: str) -> str:
    if character.isascii():
        return _TEXT.get(character, character)
    if character in _MATH:
        return f"${_MATH[character]}$"
    if character in _ONLY_IN_T1:
        return rf"{{\fontencoding{{T1}}\selectfont {character}}}"
    kind, _, codes = unicodedata.decomposition(character).partition(" ")
    if kind in _SCRIPTS or kind == "<font>":
        plain = "".join(_character(chr(int(code, 16))) for code in codes.split())
        return rf"\{_SCRIPTS.get(kind, 'textit')}{{{plain}}}"
    return f"{FALLBACK_COMMAND}{{{character}}}{{{ord(character):04X}}}"
