"""Changes to a file that mostly keep its outer form, so that they reach the code beyond the first check."""

import io
import re
import zipfile
from copy import deepcopy

import polars as pl
from lxml import etree

from tests.support.word import zipped

_NUMBERS = [
    "0",
    "-1",
    "2",
    "25",
    "99",
    "0.5",
    "1e999",
    "NaN",
    "inf",
    "65536",
    "4294967296",
    "9" * 30,
    "9" * 5000,
    "²",
    "٣",
]
_TIMES = ["0001-01-01", "9999-12-31 23:59", "2099-12-31T23:30Z", "2024-02-30", "2030-03-31 01:30", "24:00", "+25:00"]
_WORDS = [
    *"()[]{}<>,;:=-+×/\\'\"#%&|*_^$.\n\r\t\0\u200b\u2028\ufeff€γΩ∑",
    *[
        "",
        "",
        "true",
        "if",
        "Sum(u: ",
        "γ-1",
        "k'",
        "\n```",
        "\n## ",
        "_{",
        "\\frac{",
        "unit",
        "period",
        "_row",
        "^.*$",
    ],
    *_NUMBERS,
    *_TIMES,
]
_TYPES = [
    *(pl.String, pl.Binary, pl.Boolean, pl.Int8, pl.UInt64, pl.Float32, pl.Decimal(38, 10), pl.Categorical, pl.Null),
    *(pl.Date, pl.Time, pl.Duration, pl.Datetime("ns"), pl.Datetime("ms", "Asia/Kathmandu"), pl.List(pl.Int64)),
]


def mutated(content, random):
    if random.random() < 0.15:
        return _in_bytes(content, random)
    if content.startswith(b"PK"):
        return _in_zip(content, random)
    if content.startswith(b"PAR1"):
        return _in_frame(content, random)
    if content.startswith((b"<?xml", b"<w:", b"<Rel", b"<Types")) and random.random() < 0.85:
        return _in_xml(content, random)
    return _in_text(content, random)


def _times(random):
    return range(random.choice([1, 1, 1, 2, 3, 6]))


def _in_bytes(content, random):
    changed = bytearray(content)
    for _ in _times(random):
        # A zip's directory and a Parquet file's description are at the end.
        at = random.randrange(random.choice([0, len(content) * 3 // 4]), len(content))
        changed[at : at + 1] = random.choice([b"\0", b"\xff", random.randbytes(1), random.randbytes(1), b""])
    return bytes(changed[: random.randrange(len(content))] if random.random() < 0.1 else changed)


def _in_text(content, random):
    tokens = re.findall(r"\d+|\w+|```|.", content.decode(errors="surrogateescape"), re.DOTALL) or [""]
    for _ in _times(random):
        at, other = random.randrange(len(tokens)), random.randrange(len(tokens))
        match random.randrange(8):
            case 0:
                tokens[at:at] = tokens[other : other + random.randint(1, 40)]
            case 1:
                tokens[at : at + random.randint(1, 40)] = [""]
            case 2:
                tokens[at] = random.choice([tokens[at], random.choice(_WORDS)])[:20] * random.choice([3, 60, 1200])
            case 3 | 4:
                tokens[at] = random.choice(_WORDS)
            case _:
                # A number for a number, or a name for a name, often leaves the text fit to be run.
                at = random.choice([place for place, each in enumerate(tokens) if each.isalnum()] or [at])
                names = [each for each in tokens if each.isalpha() and (len(each) == 1) == (len(tokens[at]) == 1)]
                tokens[at] = random.choice(_NUMBERS if tokens[at].isdigit() else names or _WORDS)
    return "".join(tokens).encode(errors="surrogateescape")


def _in_xml(content, random):
    def changed(text):
        new = random.choice([random.choice(_NUMBERS), _in_text(text.encode(), random).decode()])
        return "".join(filter(str.isprintable, new))

    try:
        root = etree.fromstring(content)
    except etree.XMLSyntaxError:
        return _in_text(content, random)
    for _ in _times(random):
        nodes = list(root.iter())
        node, other = random.choice(nodes), random.choice(nodes)
        with_values = [each for each in nodes if each.attrib or each.text] or [root]
        match random.randrange(9):
            case 0 if node is not root:
                node.getparent().remove(node)
            case 1:
                node.insert(random.randint(0, len(node)), deepcopy(other))
            case 2:
                node.tag = other.tag
            case 3:
                for _ in range(random.choice([2, 20, 200])):
                    inner = etree.Element(node.tag, node.attrib)
                    inner.extend(list(node))
                    node.append(inner)
            case 4 if (node := random.choice(with_values)).attrib:
                del node.attrib[random.choice(node.keys())]
            case _ if (node := random.choice(with_values)).attrib and not (node.text or "").strip():
                name = random.choice(node.keys())
                node.set(name, changed(node.get(name)))
            case _:
                node.text = changed(node.text or "")
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8")


def _in_zip(content, random):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    weights = [0 if "theme" in name else len(each) for name, each in members.items()]
    [name] = random.choices(list(members), weights)
    match random.randrange(15):
        case 0:
            del members[name]
        case 1:
            members[_in_text(name.encode(), random).decode()] = members.pop(name)
        case 2:
            members[name] = random.choice([b"", content, *members.values()])
        case _:
            members[name] = mutated(members[name], random)
    return zipped(members)


def _in_frame(content, random):
    frame = pl.read_parquet(content)
    for _ in _times(random):
        column = frame[random.choice(frame.columns)]
        try:
            match random.randrange(5):
                case 0:
                    frame = frame.rename({column.name: random.choice([*_WORDS, "day", "month", "cmu", "trade"])})
                case 1:
                    frame = random.choice([frame.clear(), frame.clear(2), frame.vstack(frame), frame.head(1)])
                case 2:
                    extreme = pl.lit(random.choice([2**63 - 1, -(2**63), 2**31 - 1, float("inf"), None]))
                    frame = frame.with_columns(extreme.cast(column.dtype, strict=False).alias(column.name))
                case _:
                    frame = frame.with_columns(column.cast(random.choice(_TYPES), strict=False))
        except (pl.exceptions.PolarsError, pl.exceptions.PanicException):
            # Not every type can become every other.
            continue
    frame.write_parquet(file := io.BytesIO())
    return file.getvalue()
