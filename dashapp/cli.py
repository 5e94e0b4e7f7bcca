"""The `flankwise` command."""

import argparse
import io
import os
import socket
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

import engine
from dashapp.cache.results import Results
from dashapp.export import SUFFIXES, make_file
from dashapp.files.drafts import write_file
from dashapp.files.text import json_text, result_text
from dashapp.kinds import WORKSPACES
from dashapp.library import LibraryError
from dashapp.settings import read_settings
from engine.inputs.errors import refusal
from engine.store import keeping_in
from engine.uploads.decoding import read_start

BAD_INPUT = 2
_LARGEST_ZIP, _MOST_IMPORTED = 256 * 2**20, 200_000


def main(arguments: Sequence[str] | None = None) -> int:
    _prepare_streams()
    options = _parser().parse_args(arguments)
    try:
        with keeping_in(_kept_step):
            options.command(options)
        sys.stdout.flush()
    except (engine.DesignError, LibraryError) as error:
        print(f"flankwise: {error}", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        return 130
    return 0


def _prepare_streams() -> None:
    """Windows gives files and pipes a code page without Greek letters, so they get UTF-8 unless the user has chosen."""
    is_chosen = os.environ.get("PYTHONIOENCODING", "").partition(":")[0]
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A letter that a terminal lacks must not become a traceback.
            stream.reconfigure(encoding=stream.encoding if is_chosen or stream.isatty() else "utf-8", errors="replace")


def _kept_step(key: str, make: Callable[[], object]) -> object:
    """Commands share the dashboard's cache of slow steps."""
    return Results(read_settings()).step(key, make)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="flankwise", description="Design how gear teeth touch. Without a command, serves the dashboard."
    )
    parser.add_argument("--version", action="version", version=f"flankwise {engine.__version__}")
    parser.add_argument("--host", default="127.0.0.1", help="address to serve on (default: %(default)s)")
    parser.add_argument("--port", default=8050, type=int, help="0 takes any free port (default: %(default)s)")
    parser.set_defaults(command=_serve)
    commands = parser.add_subparsers(title="commands")

    run = commands.add_parser("run", help="analyze a design file")
    run.add_argument("file", metavar="FILE")
    run.add_argument("--json", action="store_true", help="print the summary as JSON")
    run.set_defaults(command=_run)

    for own in (command for workspace in WORKSPACES.values() for command in workspace.commands):
        command = commands.add_parser(own.name, help=own.help)
        command.add_argument("file", metavar="FILE")
        own.add_arguments(command)
        command.set_defaults(command=own.run)

    export = commands.add_parser("export", help="write a solid, tables or a report")
    export.add_argument("file", metavar="FILE")
    export.add_argument("-o", "--output", metavar="OUT", required=True, help=f"ends in one of {', '.join(SUFFIXES)}")
    export.add_argument("--part", metavar="NAME", help="as pinion or pinion-preform; a wrong name lists them all")
    export.add_argument("--tolerance", metavar="UM", help="chordal, in µm; replaces the design's solids.tolerance")
    export.set_defaults(command=_export)

    upgrade = commands.add_parser("upgrade", help="bring a design file to the newest format, and list what changes")
    upgrade.add_argument("file", metavar="FILE")
    upgrade.add_argument("-o", "--output", metavar="FILE", help="write the design here instead of printing it")
    upgrade.set_defaults(command=_upgrade)

    library = commands.add_parser("library", help="write the library of saved designs to a zip, or add a zip to it")
    library.add_argument("action", choices=("export", "import"))
    library.add_argument("zip", metavar="ZIP")
    library.set_defaults(command=_library)
    return parser


def _run(options: argparse.Namespace) -> None:
    result = engine.analyze(engine.load_design(options.file))
    print(json_text(result.summary()) if options.json else result_text(result))


def _export(options: argparse.Namespace) -> None:
    path, design = Path(options.output), engine.load_design(options.file)
    if options.tolerance is not None:
        design = engine.change_design(design, {"solids.tolerance": options.tolerance})
    file = make_file(design, path.suffix, options.part)
    write_file(path, file.content)
    for warning in file.warnings:
        print(f"flankwise: warning: {warning}", file=sys.stderr)


def _upgrade(options: argparse.Namespace) -> None:
    design = engine.load_design(options.file)
    upgraded = engine.upgrade_design(design)
    if design.format == upgraded.format:
        lines = [f"The design is in format {design.format} already."]
    else:
        changes = [str(change) for change in engine.upgrade_changes(design)] or ["No input and no figure changes."]
        lines = [f"Format {design.format} → {upgraded.format}", *changes]
    if options.output:
        write_file(Path(options.output), engine.dump_design(upgraded).encode())
        print(*lines, sep="\n")
    else:
        # As comments, so that what is printed is a design file.
        print(*(f"# {line}" for line in lines), engine.dump_design(upgraded), sep="\n", end="")
    for warning in design.warnings():
        print(f"flankwise: warning: {warning}", file=sys.stderr)


def _library(options: argparse.Namespace) -> None:
    # Imported late, so that the other commands start without SQLAlchemy.
    from dashapp.library.archive import export_zip, import_zip
    from dashapp.library.database import FILE_NAME, open_library
    from dashapp.library.designs import search

    settings = read_settings()
    library = open_library(settings)
    if options.action == "export":
        if not settings.database_url and not (settings.data_folder / FILE_NAME).exists():
            raise refusal(
                f"There is no library in {settings.data_folder}. Set the server's FLANKWISE_DATA_DIR or DATABASE_URL."
            )
        write_file(Path(options.zip), export_zip(library))
        print(
            "Exported {} designs, and {} deleted ones.".format(
                *(search(library, deleted=each)[1] for each in (False, True))
            )
        )
    elif len(raw := read_start(options.zip, _LARGEST_ZIP + 1)) > _LARGEST_ZIP:
        raise refusal(f"The zip is too large: the limit is {_LARGEST_ZIP // 2**20} MB.")
    else:
        print(import_zip(library, raw, "", _MOST_IMPORTED))


def _serve(options: argparse.Namespace) -> None:
    if not 0 <= options.port <= 65535:
        raise refusal("The port must be from 0 to 65535.", "--port", value=options.port)
    # Imported late, so that the other commands start without Dash.
    from dashapp.web.serving import serve
    from dashapp.web.startup import checked_settings

    checked_settings()
    is_ipv6 = ":" in options.host
    try:
        listener = socket.create_server(
            (options.host, options.port), family=socket.AF_INET6 if is_ipv6 else socket.AF_INET
        )
    except OSError as error:
        raise refusal(
            f"Cannot serve on {options.host}, port {options.port}: {error.strerror}. Choose another --port or --host."
        ) from None
    host = f"[{options.host}]" if is_ipv6 else options.host
    serve(listener, f"http://{host}:{listener.getsockname()[1]}/")


if __name__ == "__main__":
    sys.exit(main())
