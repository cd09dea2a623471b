"""Refuses a solve that the machine cannot hold, before it starts to swap or is killed."""

from pathlib import Path

from .model import SolverError

_TRIFLE = 5e7  # bytes: less than Python takes to start, and not worth asking about
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


class TooLargeError(SolverError):
    """A model needs more memory than there is."""


def require(needed: float, unknowns: int) -> None:
    """Raise `TooLargeError` unless `needed` more bytes are to be had."""
    if needed > _TRIFLE and needed > (free := available()):
        raise TooLargeError(
            f"the model is too large for this machine: {unknowns:,} unknowns need about "
            f"{needed / 1e9:.1f} GB, and {free / 1e9:.1f} GB are free"
        )


def available() -> float:
    """The free memory in bytes, within a container's limit."""
    import psutil

    free = float(psutil.virtual_memory().available)
    for path in map(Path, _CONTAINER_LIMITS):
        if path.is_file() and (limit := path.read_text().strip()).isdigit():
            free = min(free, int(limit) - psutil.Process().memory_info().rss)
    return free
