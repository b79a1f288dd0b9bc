"""Word files written as XML, so that a test says exactly what is in one."""

import io
import zipfile
from xml.sax.saxutils import escape

_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006"
_NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    f'xmlns:m="{_OFFICE}/math" xmlns:r="{_OFFICE}/relationships" '
    'xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office"'
)
_ROOTS = {"header": "hdr", "footer": "ftr"}
TRACKED = 'w:id="1" w:author="Made up" w:date="2030-01-01T00:00:00Z"'


def run(text, properties=""):
    text = escape(text).replace("\t", '</w:t><w:tab/><w:t xml:space="preserve">')
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def sub(name, indices):
    return run(name) + run(indices, '<w:vertAlign w:val="subscript"/>')


def p(*content, style=None, num=None, level=None, properties=""):
    """Content that is no XML is a run of text."""
    numbering = "".join(f'<w:{tag} w:val="{n}"/>' for tag, n in (("ilvl", level), ("numId", num)) if n is not None)
    head = f'<w:pStyle w:val="{style}"/>' * bool(style) + f"<w:numPr>{numbering}</w:numPr>" * bool(numbering)
    runs = "".join(each if each.startswith(("<w:", "<m:")) else run(each) for each in content)
    return f"<w:p><w:pPr>{head}{properties}</w:pPr>{runs}</w:p>"


def table(*rows):
    def cell(content):
        return f"<w:tc>{content if content.startswith('<w:p>') else p(content)}</w:tc>"

    grid = '<w:gridCol w:w="1800"/>' * len(rows[0])
    body = "".join(f"<w:tr>{''.join(map(cell, row))}</w:tr>" for row in rows)
    return f"<w:tbl><w:tblPr/><w:tblGrid>{grid}</w:tblGrid>{body}</w:tbl>"


def field(instruction, shown=None):
    """With nothing to show, the field stays open until `END`."""
    begin, separate = (f'<w:r><w:fldChar w:fldCharType="{each}"/></w:r>' for each in ("begin", "separate"))
    opening = f'{begin}<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>{separate}'
    return opening if shown is None else opening + run(shown) + END


END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'


def terms(text):
    """Algebra in which `QM_uγ` has a subscript."""
    parts = []
    for word in text.split():
        name, _, indices = word.partition("_")
        base, below = (f"<m:r><m:t>{escape(each)}</m:t></m:r>" for each in (name, indices))
        parts.append(f"<m:sSub><m:e>{base}</m:e><m:sub>{below}</m:sub></m:sSub>" if indices else base)
    return "".join(parts)


def maths(*parts):
    return f"<m:oMath>{''.join(each if each.startswith('<m:') else terms(each) for each in parts)}</m:oMath>"


def equation(*parts):
    return p(f"<m:oMathPara>{maths(*parts)}</m:oMathPara>")


def picture(*, program=None):
    shape = '<v:shape style="width:40pt;height:20pt"><v:imagedata r:id="picture"/></v:shape>'
    if program:
        return f'<w:r><w:object>{shape}<o:OLEObject ProgID="{program}"/></w:object></w:r>'
    return f"<w:r><w:pict>{shape}</w:pict></w:r>"


def level(at, form, text, *, start=1, more=""):
    return (
        f'<w:lvl w:ilvl="{at}"><w:start w:val="{start}"/><w:numFmt w:val="{form}"/>{more}'
        f'<w:lvlText w:val="{text}"/></w:lvl>'
    )


def scheme(key, *levels):
    return f'<w:abstractNum w:abstractNumId="{key}">{"".join(levels)}</w:abstractNum>'


def instance(key, of, *, at=0, start=None, redefined=""):
    inside = f'<w:startOverride w:val="{start}"/>' * (start is not None) + redefined
    override = f'<w:lvlOverride w:ilvl="{at}">{inside}</w:lvlOverride>' * bool(inside)
    return f'<w:num w:numId="{key}"><w:abstractNumId w:val="{of}"/>{override}</w:num>'


def style(key, *, name=None, based_on=None, num=None, level=None, outline=None, kind="paragraph"):
    numbering = "".join(f'<w:{tag} w:val="{n}"/>' for tag, n in (("ilvl", level), ("numId", num)) if n is not None)
    properties = f"<w:numPr>{numbering}</w:numPr>" * bool(numbering)
    properties += f'<w:outlineLvl w:val="{outline}"/>' * (outline is not None)
    parent = f'<w:basedOn w:val="{based_on}"/>' * bool(based_on)
    head = f'<w:style w:type="{kind}" w:styleId="{key}"><w:name w:val="{name or key}"/>'
    return f"{head}{parent}<w:pPr>{properties}</w:pPr></w:style>"


def docx(*body, image=None, prologue="", **parts):
    """`parts` are the insides of the styles, numbering, footnotes, header or footer."""

    def links(*each):
        listed = "".join(
            f'<Relationship Id="{i}" Type="{_OFFICE}/relationships/{k}" Target="{t}"/>' for i, k, t in each
        )
        return f'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{listed}</Relationships>'

    kind = "application/vnd.openxmlformats-officedocument.wordprocessingml.{}+xml".format
    types = "".join(f'<Override PartName="/word/{each}.xml" ContentType="{kind(each)}"/>' for each in parts)
    margins = "".join(f'<w:{each}Reference w:type="default" r:id="{each}"/>' for each in _ROOTS if each in parts)
    a4 = f'<w:sectPr>{margins}<w:pgSz w:w="11906" w:h="16838"/></w:sectPr>'
    files = {
        "[Content_Types].xml": '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        '<Default Extension="png" ContentType="image/png"/>'
        f'<Override PartName="/word/document.xml" ContentType="{kind("document.main")}"/>{types}</Types>',
        "_rels/.rels": links(("main", "officeDocument", "word/document.xml")),
        "word/_rels/document.xml.rels": links(
            *((each, each, f"{each}.xml") for each in parts), *[("picture", "image", "media/1.png")] * bool(image)
        ),
        "word/document.xml": f"{prologue}<w:document {_NAMESPACES}><w:body>{''.join(body)}{a4}</w:body></w:document>",
        **({"word/media/1.png": image} if image else {}),
    }
    for name, inside in parts.items():
        root = _ROOTS.get(name, name)
        files[f"word/{name}.xml"] = f"<w:{root} {_NAMESPACES}>{inside}</w:{root}>"
    return zipped(files)


def zipped(files, method=zipfile.ZIP_DEFLATED):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, each in files.items():
            archive.writestr(zipfile.ZipInfo(name), each, method)
    return content.getvalue()
