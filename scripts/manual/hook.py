"""Turns fenced `segscope` blocks into live elements, and adds the built script and workbench to the site."""

import html
import re
import shutil
from pathlib import Path

DIST = Path(__file__).parents[2] / "dist"
FENCE = re.compile(r"^```segscope(.*)\n((?s:.*?))^```$", re.MULTILINE)


def element(match: re.Match[str]) -> str:
    pairs = (word.split("=", 1) for word in match[1].split())
    attributes = "".join(f' {name}="{html.escape(value)}"' for name, value in pairs)
    # The div keeps Markdown out of the script, and the pre shows it where JavaScript is off.
    script = f"<pre>{html.escape(match[2])}</pre>"
    return f'<div><segscope-lab workbench="workbench/index.html"{attributes}>{script}</segscope-lab></div>'


def on_page_markdown(markdown: str, **_: object) -> str:
    return FENCE.sub(element, markdown)


def on_post_build(config: dict[str, str]) -> None:
    site = Path(config["site_dir"])
    shutil.copy(DIST / "segscope.js", site)
    shutil.copytree(DIST / "site", site / "workbench", dirs_exist_ok=True)
