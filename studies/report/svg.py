"""A matplotlib figure as part of a page."""

import io
import re
from typing import Any

import matplotlib
from markupsafe import Markup
from matplotlib.figure import Figure

INK, CONCRETE, STEEL, FRP, WRAP = "#1c2430", "#e6e6e3", "#33506e", "#c2410c", "#0f766e"

# The figures do not follow the user's own matplotlib style.
STYLE: list[Any] = ["default", {"font.size": 8.5, "text.parse_math": False, "text.color": INK}]


def inline_svg(figure: Figure, name: str, description: str) -> Markup:
    """`name` keeps the figure's ids apart from those of the page's other figures."""
    file = io.StringIO()
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": name}):
        blank = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        figure.savefig(file, format="svg", metadata=blank, bbox_inches="tight", transparent=True)
    svg = file.getvalue().partition("<svg")[2]
    svg = re.sub(r'(\bid="|url\(#|href="#)', rf"\1{name}-", svg)
    # HTML needs no namespaces, and matplotlib's style sheet would apply to the whole page.
    svg = re.sub(r' xmlns(:\w+)?="[^"]*"|<style.*?</style>', "", svg, flags=re.DOTALL)
    return Markup('<svg role="img" aria-label="{}"').format(description) + Markup(svg)
