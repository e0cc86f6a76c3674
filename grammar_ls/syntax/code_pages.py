"""Which code page a file that is no Unicode is in. It does not say, so this is a guess."""

import re

NAMES = {
    "cp1252": "Windows-1252",
    "cp1251": "Windows-1251",
    "cp1253": "Windows-1253",
    "koi8_r": "KOI8-R",
    "cp866": "code page 866",
    "gb18030": "GBK",
    "cp932": "Shift-JIS",
    "euc_jp": "EUC-JP",
    "cp949": "EUC-KR",
    "big5": "Big5",
}
"""By codec. Of two that fit equally well, the earlier is taken."""

_RUN = re.compile(rb"[\x80-\xff]+")
_ACCENT = re.compile(
    rb"(?<=[A-Za-z])[\xc0-\xff]{1,2}(?![\x80-\xff])|(?<![\x80-\xff])[\xc0-\xff][a-z]"
)
_WESTERN_SIGN = re.compile(
    rb"(?<![\x80-\xff])[\x85\x91-\x97\xa0-\xbf\xd7\xe0\xe9\xf7](?![\x80-\xff])"
)
_SIGN = re.compile(r"[→⇒｜＜＞]|(?<![^\s|>=])[ελ](?![^\s|;.])")
_FOREIGN_WORDS = re.compile(rb"(?:[\x80-\xff][\x40-\x7e]?+)++")
_WORD = re.compile(r"[^\x00-\x7f]+")
_LAST_COMMON_ROW = {"gb18030": 0xD7, "cp932": 0x98, "euc_jp": 0xCF, "cp949": 0xC8, "big5": 0xC6}
"""These standards list the characters in everyday use first."""
_SAMPLE = 20_000


def code_page(data: bytes) -> str:
    """One in which the bytes can be read and written back."""
    sample = data[:_SAMPLE] if _RUN.search(data, 0, _SAMPLE) else data
    western = len(_ACCENT.findall(sample)) + len(_WESTERN_SIGN.findall(sample))
    if western >= len(_RUN.findall(sample)) * 0.9:
        return "cp1252"
    texts = {codec: text for codec in NAMES if (text := _decoded(data, codec)) is not None}
    signs = {codec: len(_SIGN.findall(text)) for codec, text in texts.items()}
    # Arrows and a lone `ε` come out of the right code page only.
    fitting = [codec for codec in texts if signs[codec] == max(signs.values())]
    shares = {codec: _share_of_usual_words(texts[codec], codec) for codec in fitting}
    fitting = [codec for codec in fitting if shares[codec] >= max(shares.values()) - 0.1]
    return fitting[0] if len(fitting) == 1 else _likeliest(sample, fitting)


def _decoded(data: bytes, codec: str) -> str | None:
    try:
        text = data.decode(codec)
        return text if text.encode(codec) == data else None
    except UnicodeError:
        return None


def _share_of_usual_words(text: str, codec: str) -> float:
    """The library needs whole sentences, and many a grammar has only a few words."""
    words = _WORD.findall(text[:_SAMPLE]) or _WORD.findall(text)
    return sum(_is_usual(word, codec) for word in words) / max(1, len(words))


def _is_usual(word: str, codec: str) -> bool:
    if codec not in _LAST_COMMON_ROW:
        letters = word.strip("«»“”‘’–—…")
        is_cased = (
            letters.islower() or letters.istitle() or (letters.isupper() and codec != "koi8_r")
        )
        return not letters or (letters.isalpha() and is_cased)
    rows = range(0x81 if codec == "cp932" else 0xA1, _LAST_COMMON_ROW[codec] + 1)
    codes = (character.encode(codec) for character in word)
    return all(len(code) == 2 and code[0] in rows for code in codes)


def _likeliest(data: bytes, codecs: list[str]) -> str:
    """By the words alone: among a grammar's ASCII, the library would not find their language."""
    from charset_normalizer import from_bytes

    words = b" ".join(_FOREIGN_WORDS.findall(data)[:-1] or _FOREIGN_WORDS.findall(data))
    repeated = b" ".join([words] * (1 + 200 // len(words)))
    best = from_bytes(repeated, cp_isolation=codecs, threshold=0.5).best() if codecs else None
    if best and best.encoding in codecs:
        return best.encoding
    return codecs[0] if codecs else "cp1252"
