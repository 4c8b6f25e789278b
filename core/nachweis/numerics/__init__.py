"""numpy on plain numbers. Knows nothing of codes, files or the engine."""

from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]
