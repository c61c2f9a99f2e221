"""Keeping users' text as text in XML and in LaTeX."""

import re

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_XML = str.maketrans(
    {
        "&": "&amp;",
        "<": "&lt;",
        ">": "&gt;",
        '"': "&quot;",
        "\t": "&#9;",
        "\n": "&#10;",
        "\r": "&#13;",
    }
)

# pdfLaTeX stops at a character that it has no glyph for, so there \mgchar prints a question mark.
LATEX_MACROS = r"""\providecommand\mgfont[1]{\fontsize{#1}{#1}%
  \ifdefined\Umathcode\sffamily\else\usefont{T1}{phv}{m}{n}\fi\selectfont}%
\providecommand\mgchar[1]{\ifdefined\Umathcode\symbol{#1}\else?\fi}%
"""


def storable(text: object) -> str:
    """Replace the characters that XML cannot hold in any form."""
    return _NOT_XML.sub("\ufffd", str(text))


def xml_text(text: object) -> str:
    return storable(text).translate(_XML)


def latex_text(text: str) -> str:
    return "".join(map(_latex_character, text))


_LATEX = {
    **{special: "\\" + special for special in "#$%&_{}"},
    **{joining: "{" + joining + "}" for joining in "-,<>"},  # These would form ligatures.
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "…": r"\dots{}",
    "×": r"\texttimes{}",
    "–": r"\textendash{}",
    "—": r"\textemdash{}",
    "’": r"\textquoteright{}",
}
_NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ"


def _latex_character(character: str) -> str:
    if character in _LATEX or character.isascii():
        return _LATEX.get(character, character)
    if "À" <= character <= "ž" and character not in _NOT_IN_T1:
        return character
    return rf"\mgchar{{{ord(character)}}}"
