"""The tables as they are today. A change here needs a migration, and its number in `VERSION`."""

from sqlalchemy import (
    JSON,
    Boolean,
    Column,
    DateTime,
    ForeignKey,
    Integer,
    MetaData,
    String,
    Table,
    Text,
    UniqueConstraint,
)

VERSION = "1"
metadata = MetaData()

designs = Table(
    "designs",
    metadata,
    Column("id", String(32), primary_key=True),
    # These four repeat the latest revision, for listing and searching.
    Column("latest", Integer, nullable=False),
    Column("name", Text, nullable=False),
    Column("kind", String(40), nullable=False),
    Column("words", Text, nullable=False),
    Column("deleted", Boolean, nullable=False),
)
# Rows are only ever added. A design is kept as the text of its file, so it opens wherever files do.
revisions = Table(
    "revisions",
    metadata,
    Column("design_id", String(32), ForeignKey("designs.id"), primary_key=True),
    Column("number", Integer, primary_key=True, autoincrement=False),
    Column("text", Text, nullable=False),
    Column("author", Text, nullable=False),
    Column("note", Text, nullable=False),
    Column("saved_at", DateTime, nullable=False),
)
substances = Table(
    "substances",
    metadata,
    Column("id", String(32), primary_key=True),
    Column("kind", String(40), nullable=False),
    Column("folded_name", Text, nullable=False),
    Column("version", Integer, nullable=False),
    Column("properties", JSON, nullable=False),
    UniqueConstraint("kind", "folded_name", name="one_name_a_kind"),
)
