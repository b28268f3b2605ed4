"""A manifest reads the same however it was saved."""

import csv
import io

import pytest

from hottq.batch.manifest import ManifestError, Pair, read_manifest

ROWS = [
    ["name", "a", "b", "zero", "discard", "verdict"],
    ["größe", "x/a.qasm", "b.qasm", "anc,q[1]", "bits", "equal"],
    ["second", "a.qasm", "b.qasm", "", "", ""],
]


def table(rows=ROWS, delimiter="\t", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, **options).writerows(rows)
    return text.getvalue()


def read(tmp_path, content):
    path = tmp_path / "pairs.tsv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_manifest(path)


@pytest.mark.parametrize(
    "content",
    [
        table(),
        table().encode("utf-8-sig"),
        table().encode("utf-16"),
        table().encode("cp1252"),
        table(lineterminator="\r"),
        table(quoting=csv.QUOTE_ALL),
        table(delimiter=","),
        "sep=;\n" + table(delimiter=";"),
        "My pairs\t\t\n\n" + table() + "\t\t\t\t\t\n# the end\n",
        table([[*row[::-1], "notes", ""] for row in ROWS]),
        table([[f" {cell}\xa0" for cell in row] for row in ROWS]),
        table().replace("name\ta", "Name\tA").replace("equal", "Equal").replace("/", "\\"),
        table().replace("\t\t\t", ""),
        "# " + table().replace("\t\t\t", "\t-\t-\t-").replace("verdict", "expected"),
    ],
)
def test_spreadsheet_forms(tmp_path, content):
    first, second = read(tmp_path, content)
    a, b = tmp_path / "x/a.qasm", tmp_path / "b.qasm"
    assert first == Pair("größe", a, b, ("anc", "q[1]"), ("bits",), "equal", first.line)
    assert second == Pair("second", tmp_path / "a.qasm", b, (), (), None, first.line + 1)


def test_only_a_and_b_are_needed(tmp_path):
    (pair,) = read(tmp_path, "a\tb\nx.qasm\ty.qasm")
    assert (pair.name, pair.verdict, pair.line) == ("x.qasm vs y.qasm", None, 2)


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        ("n,a", "'b' is empty"),
        ("n,a,b,,,same", "'same' is none"),
        ("n,a,b,p,q,r,equal", "more cells"),
        ("n,a,b,q[0],q[1],,", "more cells"),
        ("n  a  b", "one cell"),
    ],
)
def test_a_bad_row_spoils_only_itself(tmp_path, row, problem):
    bad, good = read(tmp_path, f"{','.join(ROWS[0])}\n{row}\nn,a,b")
    assert problem in bad.problem and "pairs.tsv:2" in bad.problem
    assert good.problem is None


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no header"),
        (b"PK\x03\x04\x14\0", "workbook"),
        ("x.qasm\ty.qasm", "no header"),
        ("a\tb\n", "no pairs"),
        ("a\tb\tzeros\nx\ty\tq", "did you mean 'zero'"),
        ("a\tb\ta\nx\ty\tz", "appears twice"),
        ('a\tb\n"x\ty\nx\ty\n', ":2: .*quotation marks"),
    ],
)
def test_an_unreadable_manifest(tmp_path, content, message):
    with pytest.raises(ManifestError, match=message):
        read(tmp_path, content)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("схема", "cp1251"), ("回路表", "cp932"), ("电路", "gbk"), ("δοκιμή", "cp1253")],
)
def test_another_code_page_is_refused_unless_it_is_named(tmp_path, name, encoding):
    with pytest.raises(ManifestError, match=r":2: .*--encoding"):
        read(tmp_path, f"name\ta\tb\n{name}\t{name}.qasm\tb.qasm".encode(encoding))
    (pair,) = read_manifest(tmp_path / "pairs.tsv", encoding=encoding)
    assert (pair.name, pair.a.stem) == (name, name)


def test_a_guessed_code_page_is_announced_only_where_it_matters(tmp_path, capsys):
    read(tmp_path, "a\tb\tnotes\nx\ty\tсхема".encode("cp1251"))
    assert not capsys.readouterr().err
    read(tmp_path, "a\tb\nobwód_ł\ty".encode("cp1250"))
    assert "read as Windows-1252" in capsys.readouterr().err
