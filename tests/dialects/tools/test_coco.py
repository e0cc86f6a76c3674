import pytest
from hypothesis import given, settings

from tests.support.fixtures import rules_of
from tests.support.tool_files import coco_files
from tests.support.tool_fixtures import check_notice, notices, read, rules, tokens

SETS = "CHARACTERS l = 'a'..'z'. d = \"0123456789\". lf = '\\n'. other = ANY - l - d."


def text_of(scanner, productions):
    return f"COMPILER S\n{scanner}\nPRODUCTIONS\n{productions}\nEND S."


@pytest.mark.parametrize(
    ("scanner", "productions", "meant"),
    [
        ('TOKENS plus = "+".', "S = \"+\" plus '+' EOF.", "S: '+' '+' '+' $"),
        (f"{SETS} TOKENS string = l.", 'S = "string" string.', "S: 'string' 'string_token'"),
        ("IGNORECASE", 'S = "If" "IF".', "S: 'If' 'If'"),
        ("TOKENS a b c", "S = { a | ANY } c.", "S: ('a' | ('b'))* 'c'"),
        ("TOKENS a b c", "S = T ANY. T = [ a ].", "S: T ('b' | 'c'); T: ('a')?"),
        ("TOKENS a b c", "S = ( b [ a ] ) ANY.", "S: ('b' ('a')?) ('b' | 'c')"),
        ("TOKENS a", "S = NAMES. NAMES = a.", "S: NAMES; NAMES: 'a'"),
        ("TOKENS a b", "S = a ANY.", "S: 'a' ('a' | 'b')"),
        ("TOKENS a", "S = a (. /* (see above.) */ .) a.", "S: 'a' 'a'"),
        ("(* Old. *) IGNORE CASE NAMES b = '\\'.", 'S<VAR n: CARDINAL> = "\\" "a".', "S: '\\' 'a'"),
    ],
)
def test_rules(scanner, productions, meant):
    document = read(text_of(scanner, productions), ".atg")
    assert (rules(document), notices(document)) == (meant, [])


@settings(max_examples=settings.default.max_examples // 2)
@given(coco_files())
def test_a_grammar_is_read_as_it_was_meant(written):
    document = read(written[1], "")
    assert rules_of(document) == written[0]
    assert all(code == "ambiguous-notation" for code, _, _ in notices(document))


def test_the_grammars_name_is_its_start_symbol():
    assert read(text_of("", 'T = "a". S = T.'), ".atg").grammar.starts == ("S",)


@pytest.mark.parametrize(
    ("scanner", "sample", "meant"),
    [
        ('TOKENS a = l {l | d}. b = "if".', "if if1", "b a $"),
        ("IGNORECASE TOKENS a = l {l}. b = d.", "Xy 1", "a b $"),
        ('TOKENS a = d {d} | d {d} CONTEXT (".."). b = d {d} "." {d} | "..".', "1.5 1", "b a $"),
        ('TOKENS a = l. b = d. COMMENTS FROM "/*" TO "*/" NESTED', "/* /* */ x */ 1", "b $"),
        ('TOKENS a = l. b = d. COMMENTS FROM "--" TO lf', "x -- 1\ny", "a a $"),
        ("TOKENS a = l. b = d. PRAGMAS p = '$' l. (. f(); .) IGNORE other", "$x, 1", "b $"),
        ('KEYWORDS b = "if". TOKENS a = l {l} EXCEPT KEYWORDS.', "if iffy", "b a $"),
        ("TOKENS a = CHR(65) l. b = d.", "Ax", "a $"),
    ],
)
def test_an_input_is_split_as_coco_splits_it(scanner, sample, meant):
    assert tokens(read(text_of(f"{SETS} {scanner}", "S = {a | b}."), ".atg"), sample) == meant


@pytest.mark.parametrize(
    ("text", "code", "phrase"),
    [
        (text_of("", 'S = ⟦IF (a())⟧ "a" | "a".'), "ambiguous-notation", "resolvers such as"),
        (text_of("", "S = ⟦a⟧."), "undefined-rule", "`a` has no rule"),
        (text_of("", 'S = ⟦T⟧\nT = "a".'), "syntax-error", "expected `.`"),
        (text_of("", 'S = { "a" ⟦]⟧.'), "syntax-error", "expected `}`"),
        (text_of("", 'S = "a" ⟦(.⟧ f();'), "syntax-error", "expected `.)`"),
        (text_of("CHARACTERS a = ⟦b⟧.", 'S = "a".'), "syntax-error", "a set declared above"),
        (text_of('COMMENTS FROM "#" TO ⟦eol⟧', 'S = "a".'), "syntax-error", "a set declared above"),
        ('COMPILER ⟦G⟧ PRODUCTIONS S = "a". END G.', "syntax-error", "has no rule"),
        ('COMPILER S PRODUCTIONS S = "a"⟦.⟧', "syntax-error", "expected `END`"),
    ],
)
def test_notices(text, code, phrase):
    check_notice(text, ".atg", code, phrase)
