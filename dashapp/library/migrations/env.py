"""Alembic runs this file, inside the transaction that `database.py` has opened."""

from alembic import context

from dashapp.library.versioning import VERSION_TABLE

context.configure(connection=context.config.attributes["connection"], version_table=VERSION_TABLE, render_as_batch=True)
context.run_migrations()
