"""Writes what `tokenize` makes of each module of the standard library, for tests.rs.

A module is four fields, each a 32-bit length and that many bytes: its path, why
`tokenize` rejects it (or nothing), its source as UTF-8, and its tokens. A token is
three 32-bit numbers: its type, and the byte offsets of its ends. The byte order is
the machine's.
"""

import io
import struct
import sys
import sysconfig
import tokenize
from array import array
from itertools import accumulate
from multiprocessing import Pool
from pathlib import Path

LIBRARY = Path(sysconfig.get_path("stdlib"))


def packed_tokens(source: str) -> bytes:
    """The tokens of `source`, with byte offsets in place of lines and columns."""
    # The last tokens stand on a line after the last.
    lines = [*io.StringIO(source), ""]
    starts = [0, *accumulate(len(line.encode()) for line in lines)]

    def offset(row: int, column: int) -> int:
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    numbers = array("I")
    for kind, _, start, end, _ in tokenize.generate_tokens(iter(lines).__next__):
        numbers.extend((kind, offset(*start), offset(*end)))
    return numbers.tobytes()


def record(path: Path) -> bytes:
    """The four fields of one module."""
    data = path.read_bytes()
    try:
        encoding, _ = tokenize.detect_encoding(io.BytesIO(data).readline)
        source = data.decode(encoding)
        fields = [b"", source.encode(), packed_tokens(source)]
    except (SyntaxError, UnicodeDecodeError, tokenize.TokenError) as error:
        fields = [str(error).encode(), b"", b""]
    name = path.relative_to(LIBRARY).as_posix().encode()
    return b"".join(struct.pack("I", len(field)) + field for field in [name, *fields])


def main() -> None:
    """Writes every module's record to standard output."""
    if sys.version_info[:2] != (3, 11):
        sys.exit("this needs Python 3.11: later versions cut f-strings into pieces")
    modules = LIBRARY.rglob("*.py")
    paths = sorted(path for path in modules if "site-packages" not in path.parts)
    # With PYTHONUNBUFFERED, `sys.stdout.buffer` may write only a part of a record.
    with Pool() as pool, open(sys.stdout.fileno(), "wb") as output:
        output.writelines(pool.imap(record, paths, chunksize=8))


if __name__ == "__main__":
    main()
