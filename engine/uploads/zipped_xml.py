"""The XML parts of an XLSX or ODS file, streamed through expat so that none is ever whole in memory."""

from collections.abc import Callable, Collection, Iterator
from xml.parsers import expat
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from engine.inputs.errors import refusal
from engine.progress import Progress
from engine.uploads.grid import MAX_ROWS, MAX_UNPACKED_BYTES, READING, too_many_rows

Attributes = dict[str, str]
DEEPEST = 64
LONGEST_RUN = 1024**2
"""Of one tag, or of one cell's text."""
_CHUNK = 128 * 1024
_MOST_NAMES = 5000
_LARGEST_SMALL_PART = 32 * 1024**2


class OddStructureError(ValueError):
    """XML that no spreadsheet program writes, and that would take memory without bound."""


class Parts:
    def __init__(self, archive: ZipFile, progress: Progress) -> None:
        self._archive, self._progress = archive, progress
        self._size, self._done = sum(entry.file_size for entry in archive.infolist()), 0
        if self._size > MAX_UNPACKED_BYTES:
            raise refusal(f"The workbook is too large: it unpacks to more than {MAX_UNPACKED_BYTES // 1024**2} MB.")
        # zipfile unpacks the other methods all at once, whatever size the entry claims.
        if any(entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for entry in archive.infolist()):
            raise OddStructureError

    def __contains__(self, path: str) -> bool:
        return path in self._archive.namelist()

    def check_rows(self, paths: Collection[str], row_end: bytes, value_end: bytes, other_value_end: bytes) -> None:
        """A quick count that can only be too low, so that a long sheet is refused before it is parsed."""
        if sum(chunk.count(row_end) for path in paths for chunk in self._chunks(path)) <= MAX_ROWS:
            return
        count = 0
        for path in paths:
            rest = b""
            for chunk in self._chunks(path):
                *rows, rest = (rest[-_CHUNK:] + chunk).split(row_end)
                count += sum(value_end in row or other_value_end in row for row in rows)
                if count > MAX_ROWS + 1:
                    raise too_many_rows()

    def parse(
        self,
        path: str,
        start: Callable[[str, Attributes], None],
        end: Callable[[str], None],
        text: Callable[[str], None] | None = None,
    ) -> Iterator[None]:
        """Pauses after each chunk, for the caller to check what its handlers hold."""

        def refuse_entities(*_: object) -> None:
            raise OddStructureError

        names: dict[str, str] = {}
        parser, fed = expat.ParserCreate(intern=names), 0
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
        parser.StartDoctypeDeclHandler = refuse_entities
        for chunk in self._chunks(path):
            parser.Parse(chunk, False)
            fed += len(chunk)
            self._done += len(chunk)
            if fed - parser.CurrentByteIndex > LONGEST_RUN or len(names) > _MOST_NAMES:
                raise OddStructureError
            yield
        parser.Parse(b"", True)
        yield

    def elements(self, path: str) -> Iterator[tuple[str, str, Attributes]]:
        """The parent's name, the name and the attributes of each element in a part that holds no cells."""
        found: list[tuple[str, str, Attributes]] = []
        parents = [""]

        def start(tag: str, attributes: Attributes) -> None:
            parents.append(tag.rpartition(":")[2])
            found.append((parents[-2], parents[-1], attributes))
            if len(parents) > DEEPEST:
                raise OddStructureError

        if self._archive.getinfo(path).file_size > _LARGEST_SMALL_PART:
            raise OddStructureError
        for _ in self.parse(path, start, lambda _: parents.__delitem__(-1)):
            yield from found
            found.clear()

    def _chunks(self, path: str) -> Iterator[bytes]:
        with self._archive.open(path) as part:
            while chunk := part.read(_CHUNK):
                self._progress(min(self._done / self._size, 1), READING)
                yield chunk
