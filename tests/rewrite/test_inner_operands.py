"""Where Yacc ranks more than last operands, the repair follows it, or says that it does not."""

import pytest

from grammar_ls.ide.document import Document
from grammar_ls.ide.wording.operators import describe_remark
from grammar_ls.ide.wording.repairs import describe_steps
from grammar_ls.rewrite.fix import Options, repair
from tests.support import oracle
from tests.support.bison import Bison, needs_bison
from tests.support.fixtures import offered, rules_of
from tests.support.operators import greedy_parser, operand_ends, spans, trees

OPERATORS = "E -> E ; E | E + E | x"
ARM = "Arm -> => E\n"
RULES = {
    "right list": f"{OPERATORS} | case Arms\nArms -> Arm | Arm , Arms\n{ARM}",
    "left list": f"{OPERATORS} | case Arms\nArms -> Arm | Arms , Arm\n{ARM}",
    "loose postfix": f"{OPERATORS} | E ! | case Arms\nArms -> Arm | Arm , Arms\n{ARM}",
    "else": f"{OPERATORS} | => E | => E , E\n",
    "closed else": f"{OPERATORS} | => E | => E , E end\n",
}
TABLES = [
    "%left ! ;\n%right =>\n%left +\n",
    "%left !\n%left ;\n%left +\n%right =>\n",
    "%left !\n%right =>\n%left ;\n%left +\n",
]
HEAD = "%notation bnf\n"


def bison_for(document):
    levels = document.source.declarations.precedence
    return Bison(rules_of(document), [(level.associativity, level.terminals) for level in levels])


def words(text):
    return tuple(f"'{word}'" for word in text.split())


@needs_bison
@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("name", RULES)
@pytest.mark.parametrize("only", [None, ["precedence"]])
def test_the_sentences_are_those_that_bison_accepts(name, table, only):
    before = Document.of(HEAD + table + RULES[name])
    bison, result = bison_for(before), repair(before.source, Options(only))
    old, new = (oracle.language(rules_of(doc), 8) for doc in (before, Document(result.source)))
    assert new == {sentence for sentence in old if bison.parse(sentence)}
    assert new == old or "what Yacc rejects" in " ".join(describe_steps(result))


@needs_bison
@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("name", ["left list", "else"])
def test_a_greedy_parser_gives_each_operator_bisons_last_operand(name, table):
    before = Document.of(HEAD + table + RULES[name])
    after = Document(repair(before.source, Options(nearest_else=True)).source)
    assert after.findings == []
    bison, parse = bison_for(before), greedy_parser(rules_of(after))
    for sentence in oracle.language(rules_of(after), 8):
        theirs, ours = operand_ends(bison.parse(sentence)), operand_ends(parse(sentence))
        places = [at for at in theirs if sentence[at] in words("; + =>")]
        assert [ours[at] for at in places] == [theirs[at] for at in places], sentence


def test_an_arm_in_a_loop_gets_its_level():
    text = '%left ";"\n%right "=>"\n%left "+"\ne = e ";" e | e "+" e | "case" ("=>" e)+ | "x"\n'
    assert '"case" ("=>" s)+' in repair(Document.of(text).source).source.tree.text


WHILE = "%left ;\n%nonassoc then\n%nonassoc else\n"
WHILE += "C -> C ; C | if b then C | if b then C else C | skip\n"


def test_the_table_settles_an_else_whose_then_binds_more_tightly_than_an_operator():
    result = repair(Document.of(WHILE).source)
    assert Document(result.source).findings == [] and result.remarks == []


def test_the_title_says_that_sentences_go_and_a_safe_fix_takes_none():
    assert "Make C LL(1) (what Yacc rejects will be rejected)" in offered(
        WHILE.replace("C -", "‸C -")
    )
    assert not repair(Document.of(WHILE).source, Options(is_safe=True)).has_changed


def test_a_table_that_the_repair_wrote_takes_no_sentence():
    before = Document.of("E -> E + E | E * E | set Signs | x\nSigns -> * E | * E , Signs\n")
    after = Document(repair(before.source).source)
    assert after.source.declarations.precedence
    assert oracle.language(rules_of(after), 8) == oracle.language(rules_of(before), 8)


def test_an_operator_in_a_rule_with_its_own_table_is_remarked_on():
    text = "%left ; ,\n%right print\n%left +\nE -> E + E | E , E | do S | n\nS -> S ; S | print E\n"
    source = Document.of(text).source
    (remark,) = repair(source).remarks
    assert "not applied to `print`, which comes before E" in describe_remark(source, remark)


@needs_bison
@pytest.mark.parametrize(
    ("text", "is_remarked"),
    [
        ("%left -\nE -> T - E | T\nT -> n\n", True),
        ("%right -\nE -> E - T | T\nT -> n\n", True),
        ("%right -\nE -> T - E | T\nT -> n\n", False),
    ],
)
def test_a_rule_that_groups_by_its_own_recursion_does_so_in_yacc_too(text, is_remarked):
    before, sentence = Document.of(text), words("n - n - n")
    (ours,) = trees(rules_of(before), "E", sentence)
    assert spans(ours) == spans(bison_for(before).parse(sentence))
    said = [describe_remark(before.source, remark) for remark in repair(before.source).remarks]
    assert len(said) == is_remarked
    assert all("does not group `-` in E, here or in Yacc" in line for line in said)


def test_no_such_remark_is_made_where_the_table_does_group_the_sign():
    text = "%left -\nE -> T - E | T\nT -> T - T | n\n"
    assert repair(Document.of(text).source).remarks == []


CHAIN = "E -> E < E | E + E | E * E | x"


@needs_bison
@pytest.mark.parametrize(
    ("text", "chain", "kinds"),
    [
        (
            f"%right not\n%nonassoc <\n%left + *\n{CHAIN} | not E",
            "not x < x < x",
            ["chain-accepted"],
        ),
        (f"%nonassoc <\n%left +\n%right not\n%left *\n{CHAIN} | not E", "", []),
        (
            f"%right =>\n%nonassoc <\n%left + *\n{CHAIN} | case Arms\nArms -> => E | => E , Arms",
            "case => x < x < x",
            ["chain-stays"],
        ),
        (
            f"%left !\n%nonassoc < not\n%left + *\n{CHAIN} | not E | E !",
            "not x < x",
            ["chain-stays"],
        ),
    ],
)
def test_a_chain_is_remarked_on_just_where_it_gets_through(text, chain, kinds):
    before = Document.of(f"{HEAD}{text}\n")
    bison, result = bison_for(before), repair(before.source)
    sentences = oracle.language(rules_of(Document(result.source)), 7)
    too_many = {sentence for sentence in sentences if not bison.parse(sentence)}
    assert words(chain) in too_many if chain else not too_many
    assert [remark.kind for remark in result.remarks] == kinds
