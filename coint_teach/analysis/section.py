"""One step of the analysis, as the reader sees it."""

import textwrap
from dataclasses import dataclass, field
from html import escape

from coint_teach.core.display import Summary


@dataclass
class Section:
    title: str
    parts: list[str | Summary] = field(default_factory=list)  # paragraphs and tables, in order
    code: list[str] = field(default_factory=list)  # the calls that repeat it
    doubts: list[str] = field(default_factory=list)  # to be repeated in the conclusion

    def say(self, *parts: str | Summary) -> None:
        self.parts += parts

    def doubt(self, sentence: str) -> None:
        self.parts.append(sentence)
        self.doubts.append(sentence)

    def text(self, number: int) -> str:
        parts = [textwrap.fill(p, 96) if isinstance(p, str) else repr(p) for p in self.parts]
        calls = ["\n    ".join(["To repeat this step:", *self.code])] if self.code else []
        return "\n\n".join([f"{number}. {self.title.upper()}", *parts, *calls])

    def html(self, number: int) -> str:
        parts = [f"<p>{escape(p)}</p>" if isinstance(p, str) else p.html() for p in self.parts]
        if self.code:
            code = escape("\n".join(self.code))
            parts.append("<details><summary>To repeat this step</summary>")
            parts.append(f'<pre style="white-space:pre-wrap">{code}</pre></details>')
        title = f'<p style="font-size:1.2em"><b>{number}. {self.title}</b></p>'
        return "\n".join(['<div class="tex2jax_ignore mathjax_ignore">', title, *parts, "</div>"])


def listed(names: list[str]) -> str:
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"
