import pytest

from hottq.files import FileError, read_text, replacing, write_atomically


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_endings_read_alike(tmp_path, encoding, newline):
    path = tmp_path / "text"
    path.write_bytes(f"h q; // é{newline}x q;{newline}".encode(encoding))
    assert read_text(path) == "h q; // é\nx q;\n"


def test_unreadable_files_are_named(tmp_path):
    (tmp_path / "binary").write_bytes(b"\x7fELF\0\0\0")
    (tmp_path / "big").write_text("x" * 11)
    for name, reason in [("absent", "No such"), ("binary", "not a text"), ("big", "limit")]:
        with pytest.raises(FileError, match=f"{name}.*{reason}"):
            read_text(tmp_path / name, max_bytes=10)


def test_a_failed_write_keeps_the_old_file_and_leaves_nothing(tmp_path):
    path = tmp_path / "out.v"
    write_atomically(path, "old")
    with pytest.raises(KeyboardInterrupt), replacing(path) as scratch:
        scratch.write_text("half")
        raise KeyboardInterrupt
    assert [entry.read_text() for entry in tmp_path.iterdir()] == ["old"]


def test_writing_into_a_missing_folder_is_an_error(tmp_path):
    with pytest.raises(FileError, match="cannot write"):
        write_atomically(tmp_path / "absent" / "out", "text")
