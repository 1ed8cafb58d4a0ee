"""Loading a user's Python file."""

import ast
import importlib.util
import sys
from contextlib import suppress
from pathlib import Path
from types import ModuleType
from typing import Any

from nearclique.support.errors import InputError
from nearclique.support.explaining import explain
from nearclique.support.fingerprint import WHOLE_FILE, fingerprint
from nearclique.support.source_files import PACKAGE

_SPARE_NAME = "nearclique_users_file"
_LOADED: dict[tuple[Path, str, bytes], ModuleType] = {}  # by path, fingerprint and text


def syntax_of(path: Path) -> ast.Module:
    try:
        return ast.parse(path.read_bytes(), path)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except (SyntaxError, ValueError) as error:
        raise InputError(explain(error, path)) from None


def checked_fingerprint(path: Path) -> str:
    """Without running the file."""
    syntax_of(path)
    try:
        return fingerprint((path.resolve(), WHOLE_FILE))
    except (OSError, SyntaxError, ValueError) as error:  # in a file that it imports
        raise InputError(explain(error, path)) from None


def _module_name(path: Path) -> str:
    """A kernel's symbol names its module, so that must be the name that `import` gives it."""
    taken = sys.modules.get(path.stem)
    if path.stem.isidentifier() and (not taken or taken in _LOADED.values()):
        found = None if taken else importlib.util.find_spec(path.stem)
        if not found or Path(found.origin or "") == path:
            return path.stem
    return _SPARE_NAME


def load_module(path: Path) -> ModuleType:
    """It may import the files beside it. After an edit it is loaded anew."""
    whole, package = path.resolve(), PACKAGE
    if whole.is_relative_to(package):
        return importlib.import_module(
            ".".join(whole.relative_to(package.parent).with_suffix("").parts)
        )
    code = checked_fingerprint(path)
    if (key := (whole, code, whole.read_bytes())) in _LOADED:
        return _LOADED[key]
    name = _module_name(whole)
    module = _LOADED[key] = sys.modules[name] = sys.modules[_SPARE_NAME] = ModuleType(name)
    module.__file__ = str(whole)
    sys.path.append(str(whole.parent))
    try:  # not through Python's bytecode cache, which can miss an edit within the same second
        exec(compile(path.read_bytes(), whole, "exec", dont_inherit=True), vars(module))
    except (Exception, SystemExit) as error:
        del _LOADED[key], sys.modules[name]
        raise InputError(explain(error, path)) from None
    finally:
        sys.path.remove(str(whole.parent))
    return module


def _stated(path: Path, name: str, kind: type, wanted: str) -> Any:
    """The value of a line `NAME = 3` at the top level of the file, without running it."""
    for statement in syntax_of(path).body:
        match statement:
            case ast.Assign([ast.Name(target)], value) | ast.AnnAssign(ast.Name(target), _, value):
                if target != name:
                    continue
                if isinstance(value, ast.Constant) and isinstance(value.value, kind | None):
                    return value.value
                raise InputError(f"{path}:{statement.lineno}: {name} must be {wanted}")
    return None


def stated_number(path: Path, name: str) -> int | None:
    return _stated(path, name, int, "a plain whole number")


def stated_text(path: Path, name: str) -> str:
    return _stated(path, name, str, "a plain text in quotes") or ""


def literal_number(node: ast.expr | None) -> int | float | None:
    try:
        value = ast.literal_eval(node) if node else None
    except ValueError:
        return None
    return value if type(value) in (int, float) else None


def parameters_in(path: Path, name: str) -> dict[str, int | float | None] | None:
    """Those of a function of the file, each with its default if that is a plain number. None if
    there is no such function."""
    for function in syntax_of(path).body:
        if isinstance(function, ast.FunctionDef) and function.name == name:
            given = function.args
            names = [it.arg for it in (*given.posonlyargs, *given.args, *given.kwonlyargs)]
            defaults = [*given.defaults, *given.kw_defaults]
            defaults[:0] = [None] * (len(names) - len(defaults))
            return dict(zip(names, map(literal_number, defaults), strict=True))
    return None


def with_imports(file: Path) -> list[Path]:
    """The file, and if it is Python's, the files beside it that it imports. It is not run."""
    if file.suffix != ".py":
        return [file]
    from modulefinder import ModuleFinder  # seldom needed

    finder = ModuleFinder([str(file.parent)])
    with suppress(SyntaxError, ValueError, ImportError):  # running it will say so
        finder.run_script(str(file))
    found = {Path(path) for it in finder.modules.values() if (path := vars(it)["__file__"])}
    return [file, *sorted(found - {file})]
