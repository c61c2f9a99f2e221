"""numba's cache of compiled kernels, made to survive damage and to load sooner.

Importing this imports numba. It has no public way to do either, so this extends its own class.
"""

from contextlib import suppress
from typing import Any

import numba
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys

# Before it loads anything, numba imports all that it could need to compile, scipy among it, which
# takes longer than drawing a million vertices. A kernel that is compiled already needs only the
# runtime. That is known to hold up to this version; later ones take the slow way.
_QUICK_UP_TO = (0, 68)


class KernelCache(FunctionCache):  # type: ignore[misc]
    def load_overload(self, signature: Any, context: Any) -> Any:
        """Return the compiled kernel, or None to have it compiled."""
        try:
            if numba.version_info.short > _QUICK_UP_TO:
                return super().load_overload(signature, context)
            rtsys.initialize(context)
            return self._load_overload(signature, context)
        except Exception:  # Unpickling an empty or cut file can raise almost anything.
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(Exception):  # A full disk, or a damaged index that cannot be replaced
            super().save_overload(signature, compiled)
