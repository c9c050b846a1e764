"""mdBook's preprocessor for formulas. It turns $…$ and $$…$$ into MathML, which needs no network."""

import json
import re
import sys
from typing import Any

from latex2mathml.converter import convert

# Code comes first, so that a dollar in it stays a dollar.
CODE_OR_FORMULA = re.compile(
    r"```.*?```|`[^`\n]*`|\$\$(?P<block>.+?)\$\$|\$(?P<inline>[^$\n]+)\$", re.DOTALL
)
# What Markdown would read as emphasis, a link or the end of a cell.
MARKDOWN_SIGNS = str.maketrans({sign: f"&#{ord(sign)};" for sign in "*_[]|~"})


def typeset(markdown: str) -> str:
    def replace(match: re.Match[str]) -> str:
        if match.lastgroup is None:
            return match[0]
        latex = " ".join(match[match.lastgroup].split())
        mathml = convert(latex, display=match.lastgroup)
        if "\\" in mathml:
            sys.exit(f"this formula has a command that cannot be typeset: {latex}")
        return str(mathml).translate(MARKDOWN_SIGNS)

    return CODE_OR_FORMULA.sub(replace, markdown)


def typeset_chapters(items: list[Any]) -> None:
    for item in items:
        if isinstance(item, dict) and "Chapter" in item:
            chapter = item["Chapter"]
            chapter["content"] = typeset(chapter["content"])
            typeset_chapters(chapter["sub_items"])


def main() -> None:
    if sys.argv[1:2] == ["supports"]:
        return
    _, book = json.load(sys.stdin.buffer)
    typeset_chapters(book["items"])
    json.dump(book, sys.stdout)


if __name__ == "__main__":
    main()
