"""Lists the public API from rustdoc's pages, and fails if an item of a release is gone or changed.

    public_api.py DOCS SNAPSHOT           checks
    public_api.py DOCS SNAPSHOT --update  adds what is new to the snapshot, for a release

DOCS is the crate's folder of `cargo doc`.
"""

import html
import re
import sys
from pathlib import Path

# Rustdoc lists these for every type, and they change with the compiler.
UNPROMISED_TRAITS = ("Freeze", "UnsafeUnpin", "StructuralPartialEq")

SIGNATURE = re.compile(
    r'<h[34] class="code-header">(.*?)</h[34]>'
    r'|<span id="structfield\.\w+" class="structfield[^>]*>(.*?)</code>',
    re.DOTALL,
)
DECLARATION = re.compile(r'<pre class="rust item-decl">(.*?)</pre>', re.DOTALL)


def plain(markup: str) -> str:
    """One line of text, without the names of arguments, which no caller depends on."""
    text = " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup.replace("<div", " <div"))).split())
    text = text.replace("( ", "(").replace(", )", ")").replace("§", "").replace(" ⓘ", "")
    # A derived `serialize` and a written one differ only in what they call the serializer.
    if text.startswith("fn serialize<"):
        return "fn serialize"
    return re.sub(r"(?<=\(|\s)\w+: ", "", text) if "fn " in text else text


def items_of(page: Path) -> list[str]:
    markup = page.read_text().split('id="blanket-implementations"')[0]
    declaration = DECLARATION.search(markup)
    if declaration is None:
        return []
    # The body is left out: fields, variants and methods each have a line of their own.
    items = [plain(declaration.group(1)).split(" {")[0]]
    items += [plain(header or field) for header, field in SIGNATURE.findall(markup)]
    return [item for item in items if not any(name in item for name in UNPROMISED_TRAITS)]


def public_api(docs: Path) -> set[str]:
    api = set()
    for page in docs.rglob("*.*.html"):
        name = page.stem.split(".")[1]
        path = "::".join([*page.relative_to(docs).parts[:-1], name])
        api |= {f"{path}: {item}" for item in items_of(page)}
    return api


def main() -> None:
    api = public_api(Path(sys.argv[1]))
    snapshot = Path(sys.argv[2])
    released = set(snapshot.read_text().splitlines())
    if broken := sorted(released - api):
        sys.exit("These were released, and are gone or changed:\n" + "\n".join(broken))
    if "--update" in sys.argv:
        snapshot.write_text("".join(f"{item}\n" for item in sorted(api)))


if __name__ == "__main__":
    main()
