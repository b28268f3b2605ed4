"""Package attributes that are imported on first use."""

from collections.abc import Callable, Mapping
from importlib import import_module
from importlib.util import find_spec


def lazy_names(
    namespace: dict[str, object], module_of: Mapping[str, str]
) -> tuple[Callable[[str], object], Callable[[], list[str]]]:
    """The `__getattr__` and `__dir__` of the package whose globals are `namespace`."""

    def load(name: str) -> object:
        if name not in module_of:
            submodule = f"{namespace['__name__']}.{name}"
            if name.isidentifier() and not name.startswith("_") and find_spec(submodule):
                return import_module(submodule)
            raise AttributeError(f"module {namespace['__name__']!r} has no attribute {name!r}")
        namespace[name] = getattr(import_module(module_of[name]), name)
        return namespace[name]

    return load, lambda: sorted({*namespace, *module_of})
