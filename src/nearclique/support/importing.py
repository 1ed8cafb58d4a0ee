"""Loading a user's Python file, and saying where in it something went wrong."""

import ast
import importlib.util
import re
import sys
import traceback
from pathlib import Path
from types import ModuleType

from nearclique.support.errors import InputError
from nearclique.support.fingerprint import WHOLE_FILE, fingerprint
from nearclique.support.source_files import PACKAGE, text_hash

_SPARE_NAME = "nearclique_users_file"
_LOADED: dict[tuple[Path, str], ModuleType] = {}  # by path and text


def checked_fingerprint(path: Path) -> str:
    """Without running the file."""
    try:
        ast.parse(path.read_bytes(), path)
        return fingerprint((path.resolve(), WHOLE_FILE))
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    except (SyntaxError, ValueError) as error:
        raise InputError(explain(error, path)) from None


def _module_name(path: Path) -> str:
    """numba's cache of a file names its module, so that must be the name that `import` gives it."""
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
    checked_fingerprint(path)
    if (key := (whole, text_hash(whole))) in _LOADED:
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


def explain(error: BaseException, path: Path, line: int | None = None) -> str:
    """One line: the place in the user's file, and the cause."""
    text = re.sub(r"\x1b\[[\d;]*m", "", str(error))
    for frame in traceback.extract_tb(error.__traceback__):
        if Path(frame.filename).resolve() == path.resolve():
            line = frame.lineno
    if isinstance(error, SyntaxError):
        where = path if Path(error.filename or path).name == path.name else error.filename
        return f"{where}:{error.lineno or 1}: {error.msg}"
    cause = f"{type(error).__name__}: {' '.join(text.split())}".rstrip(": ")
    if type(error).__module__.startswith("numba"):
        places = re.findall(rf'File "[^"]*{re.escape(path.name)}", line (\d+)', text)
        line = int(places[0]) if places else line
        if unknown := re.search(r"name '(\w+)' is not defined", text):  # numba gives no place
            uses = (it for it in ast.walk(ast.parse(path.read_bytes())) if isinstance(it, ast.Name))
            line = min((it.lineno for it in uses if it.id == unknown[1]), default=line)
        said = [it.strip() for it in text.splitlines() if it.strip()]
        said = [it for it in said if not it.startswith("Failed in")]
        first = said[0] + (f" {said[1]}" if said[0].endswith(":") and said[1:] else "")
        cause = f"numba cannot compile this: {first.replace('nearclique.bounds.node.', '')}"
    return f"{path}:{line or 1}: {cause}"


def stated_number(path: Path, name: str) -> int | None:
    """The value of a line `NAME = 3` at the top level of the file, without running it."""
    checked_fingerprint(path)
    for statement in ast.parse(path.read_bytes()).body:
        match statement:
            case ast.Assign([ast.Name(target)], value) | ast.AnnAssign(ast.Name(target), _, value):
                if target != name:
                    continue
                if isinstance(value, ast.Constant) and isinstance(value.value, int | None):
                    return value.value
                raise InputError(f"{path}:{statement.lineno}: {name} must be a plain whole number")
    return None
