"""The whole library as a zip of design files.

`designs/` has each design's latest revision, `history/` the earlier ones, and `deleted/` the deleted designs.
`library.json` ties them together, and holds the materials and oils. Any zip of design files can be imported without it.
"""

import io
import re
import unicodedata
import zipfile
import zlib
from contextlib import suppress
from datetime import UTC, datetime
from itertools import groupby
from pathlib import PurePosixPath
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, AwareDatetime, BaseModel, Field, ValidationError
from sqlalchemy import select

from dashapp.files.names import file_name
from dashapp.library import LibraryError, designs, schema, substances
from dashapp.library.database import Library
from dashapp.library.designs import DesignText
from dashapp.library.merging import Imported, Incoming, IncomingRevision, merge
from engine import DesignError
from engine.designs.files import MAX_FILE_BYTES, parse_design
from engine.inputs.fields import Design
from engine.progress import Progress, part_of, silent
from engine.uploads.decoding import decode_text

_INDEX = "library.json"
_EXPORTED_PAST = re.compile(r"(^|/)(history/[^/]*-[0-9a-f]{12}/\d+|deleted/[^/]*-[0-9a-f]{12})\.toml$")
_SAYS_UTF8 = 0x800
_INDEX_BYTES_A_FILE, _MOST_PROBLEMS = 1024, 5
_Line = Annotated[str, Field(max_length=300), AfterValidator(lambda text: "".join(filter(str.isprintable, text)))]


class _Revision(BaseModel):
    file: str
    author: _Line = ""
    note: _Line = ""
    saved_at: Annotated[AwareDatetime, Field(gt=datetime(1970, 1, 1, tzinfo=UTC), lt=datetime(9000, 1, 1, tzinfo=UTC))]


class _Design(BaseModel):
    id: Annotated[str, Field(pattern="^[0-9a-f]{32}$")]
    deleted: bool = False
    revisions: Annotated[list[_Revision], Field(min_length=1)]


class _Index(BaseModel):
    format: Literal[1]
    designs: list[_Design] = []
    substances: dict[Literal["material", "oil"], list[dict[str, Any]]] = {}


def export_zip(library: Library) -> bytes:
    with library.reading() as connection:
        asked = select(schema.designs, schema.revisions).join_from(schema.designs, schema.revisions)
        rows = connection.execute(asked.order_by(schema.designs.c.id, schema.revisions.c.number)).all()
        index, content = _Index(format=1), io.BytesIO()
        for each in substances.every(connection):
            index.substances.setdefault(each.kind, []).append(each.properties)  # type: ignore[arg-type]
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for design_id, group in groupby(rows, lambda row: row.id):
            own = list(group)
            stem, listed = file_name(own[0].name, f"-{design_id[:12]}"), []
            for row in own:
                folder = "deleted" if row.deleted else "designs"
                path = f"{folder}/{stem}.toml" if row is own[-1] else f"history/{stem}/{row.number}.toml"
                archive.writestr(path, row.text)
                listed.append(
                    _Revision(file=path, author=row.author, note=row.note, saved_at=row.saved_at.replace(tzinfo=UTC))
                )
            index.designs.append(_Design(id=design_id, deleted=own[0].deleted, revisions=listed))
        archive.writestr(_INDEX, index.model_dump_json(indent=1))
    return content.getvalue()


def import_zip(library: Library, raw: bytes, author: str, most_files: int) -> Imported:
    """Adds what the library lacks, and changes nothing that it has. One bad file refuses the whole zip."""
    return merge(library, read_zip(raw, most_files), author)


def read_zip(raw: bytes, most_files: int, progress: Progress = silent) -> Incoming:
    """The slow half of an import, which needs no library."""
    files, index = _unpack(raw, most_files)
    listed = [unicodedata.normalize("NFC", each.file) for design in index.designs for each in design.revisions]
    if missing := [path for path in listed if path not in files]:
        raise LibraryError(
            f"Nothing was imported: {_INDEX} lists {missing[0][-120:]}, which is not in the zip. Put it back, or take "
            f"{_INDEX} out to import the other designs without their history."
        )
    # Without the index, an export's old revisions and deleted designs must not come in as designs of their own.
    loose = [path for path in files.keys() - set(listed) if not _EXPORTED_PAST.search(path)]
    parsed = _parsed({path: files[path] for path in (*listed, *loose)}, part_of(progress, 0, 0.7))
    progress(0.7, "Preparing the designs")

    def incoming(each: _Revision) -> IncomingRevision:
        stored = DesignText.of(parsed[unicodedata.normalize("NFC", each.file)])
        return IncomingRevision(
            stored, each.author, each.note, each.saved_at.astimezone(UTC).replace(tzinfo=None).isoformat()
        )

    def alone(path: str) -> tuple[DesignText, str]:
        stored = DesignText.of(design := parsed[path])
        return stored if design.name else DesignText.of(designs.named(design, PurePosixPath(path).stem)), stored.text

    return Incoming(
        histories=[(each.id, list(map(incoming, each.revisions)), each.deleted) for each in index.designs],
        loose=list(map(alone, sorted(loose))),
        substances=[(kind, substances.checked(kind, each)) for kind, own in index.substances.items() for each in own],
        warnings=tuple(f"{path[-120:]}: {text}" for path in sorted(parsed) for text in parsed[path].warnings()),
    )


def _unpack(raw: bytes, most_files: int) -> tuple[dict[str, bytes], _Index]:
    """The design files by their path from the index. Nothing is written to disk."""
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            paths = {_path(each): each for each in archive.infolist()}
            paths = {path: each for path, each in paths.items() if not path.name.startswith("._") and not each.is_dir()}
            tomls = {path: each for path, each in paths.items() if path.suffix.lower() == ".toml"}
            if len(tomls) > most_files:
                raise LibraryError(
                    f"The zip has {len(tomls)} design files, and at most {most_files} can be imported this way."
                )
            if any(each.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for each in paths.values()):
                raise NotImplementedError

            def read(entry: zipfile.ZipInfo, most: int) -> bytes:
                with archive.open(entry) as file:
                    return file.read(most + 1)

            indices = [path for path in paths if path.name.lower() == _INDEX]
            if len(indices) > 1 or not (indices or tomls):
                raise LibraryError(
                    "The zip holds several libraries." if indices else "The zip holds no design files (.toml)."
                )
            root = indices[0].parent if indices else PurePosixPath()
            files = {
                str(path.relative_to(root) if path.is_relative_to(root) else path): read(each, MAX_FILE_BYTES)
                for path, each in tomls.items()
            }
            index = _index(read(paths[indices[0]], most_files * _INDEX_BYTES_A_FILE)) if indices else _Index(format=1)
    except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, OverflowError):
        raise LibraryError("The file is not a zip, or is damaged.") from None
    except RuntimeError:
        raise LibraryError("The zip has a password or an unusual compression. Pack it again as a plain zip.") from None
    if sum(len(design.revisions) for design in index.designs) > most_files:
        raise LibraryError(f"The zip lists more than the {most_files} revisions that can be imported this way.")
    return files, index


def _path(entry: zipfile.ZipInfo) -> PurePosixPath:
    """Many programs write UTF-8 names without saying so, and those arrive read as code page 437."""
    name = entry.filename
    if not entry.flag_bits & _SAYS_UTF8:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    return PurePosixPath(unicodedata.normalize("NFC", name.replace("\\", "/")))


def _index(raw: bytes) -> _Index:
    try:
        return _Index.model_validate_json(decode_text(raw))
    except DesignError as error:
        raise LibraryError(f"{_INDEX}: {error}") from None
    except ValidationError as error:
        first = error.errors()[0]
        if first["loc"] == ("format",) and first["type"] != "missing":
            raise LibraryError("The zip comes from a newer Flankwise. Upgrade to import it.") from None
        place = ".".join(map(str, first["loc"]))[:80]
        raise LibraryError(f"{_INDEX} cannot be read{f' at {place}' * bool(place)}: {first['msg']}.") from None


def _parsed(files: dict[str, bytes], progress: Progress) -> dict[str, Design]:
    parsed, problems = {}, []
    for index, (path, raw) in enumerate(files.items()):
        progress(index / len(files), f"Checking design {index + 1} of {len(files)}")
        try:
            parsed[path] = parse_design(raw)
        except DesignError as error:
            problems.append(f"{path[-120:]}: {error.problems[0]}")
            if len(problems) == _MOST_PROBLEMS:
                break
    if problems:
        raise LibraryError("\n".join(["Nothing was imported. Mend these files first:", *problems]))
    return parsed
