"""Which store a server uses."""

from functools import cache
from typing import Literal

from dashapp.cache.folder import FolderStore
from dashapp.cache.store import Store
from dashapp.settings import Settings

_MESSAGE_BYTES = 16 * 2**20


@cache
def open_store(settings: Settings, name: Literal["results", "messages"]) -> Store:
    """diskcache on one machine, and Redis for several."""
    for_messages, size = name == "messages", settings.cache_megabytes * 2**20
    if not settings.redis_url:
        size = _MESSAGE_BYTES if for_messages else size
        return FolderStore(settings.cache_folder, name, size, for_messages=for_messages)
    from dashapp.cache.redis_store import RedisStore

    return RedisStore(settings.redis_url, name, None if for_messages else size)
