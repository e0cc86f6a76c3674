import codecs
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grammar_ls.syntax.encoding import Unreadable, decode

TEXT = "# é\nS -> a S | b\n"


@pytest.mark.parametrize(
    "data",
    [
        *(
            TEXT.encode(codec)
            for codec in ("utf-8", "utf-8-sig", "utf-16-le", "utf-16-be", "cp1252")
        ),
        codecs.BOM_UTF16_LE + TEXT.encode("utf-16-le"),
        codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        TEXT.encode("utf-32"),
    ],
)
def test_each_encoding_gives_the_text_and_is_written_back(data):
    text, encoding = decode(data)
    assert text == TEXT
    assert encoding.encode(text) == data


@given(st.binary(max_size=40))
def test_whatever_is_read_is_written_back_as_it_came(data):
    with suppress(Unreadable):
        text, encoding = decode(data)
        assert encoding.encode(text) == data


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary data"),
        (codecs.BOM_UTF8 + b"S -> \xff", "byte 8 of the file is not valid UTF-8"),
        (codecs.BOM_UTF16_LE + b"S\0a", "not valid UTF-16"),
    ],
)
def test_what_is_no_text_is_refused_with_the_cause(data, cause):
    with pytest.raises(Unreadable, match=cause):
        decode(data)


IN_A_CODE_PAGE = {
    "gbk": ["<程序> ::= <语句> | <程序> <语句>\n", "E → T | ε\n", "# 表达式的文法\nE -> T\n"],
    "big5": ["<程式> → <敘述> | ε\n"],
    "shift_jis": ["<式> ::= <項> | <式> + <項>\n# これは式の文法です\n", "E → T | ε\n"],
    "euc_kr": ["# 이것은 수식의 문법입니다\n<수식> ::= <항> | <수식> + <항>\n", "E → T | ε\n"],
    "cp1253": ["S -> a S | ε\n", "# Η γραμματική των εκφράσεων\n<έκφραση> ::= <όρος>\n"],
    "cp1251": ["<выражение> ::= <слагаемое> | <выражение> + <слагаемое>\n"],
    "koi8_r": ["# Грамматика для выражений\n<выражение> ::= <слагаемое>\n"],
    "cp866": ["# Грамматика для выражений\n<выражение> ::= <слагаемое>\n"],
    "cp1252": ["expressão -> término | ação\n", "S -> “a” | ¬ S\n", "# à é\nGröße -> Maß\n"],
}


@pytest.mark.parametrize(
    ("codec", "text"), [(codec, text) for codec, texts in IN_A_CODE_PAGE.items() for text in texts]
)
def test_a_code_page_is_found_and_written_back(codec, text):
    found, encoding = decode(text.encode(codec))
    assert found == text
    assert encoding.encode(found) == text.encode(codec)
