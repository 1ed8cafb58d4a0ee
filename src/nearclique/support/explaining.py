"""An error in a user's file, as one line with its place and its cause in plain words."""

import ast
import re
import sys
import traceback
from collections.abc import Callable
from difflib import get_close_matches
from pathlib import Path

_KINDS = [
    (r"(readonly |unaligned )?[aA]rray\(uint64, 1d[^)]*\)", "a bitset"),
    (r"(readonly |unaligned )?[aA]rray\(\w+, 1d?,[^)]*\)", "an array"),
    (r"(readonly |unaligned )?[aA]rray\([^)]*\)", "a matrix"),
    (r"Literal\[str\]\([^)]*\)|unicode_type", "a text"),
    (r"Literal\[int\]\([^)]*\)|\bu?int\d+\b", "a whole number"),
    (r"\bfloat\d+\b", "a float"),
    (r"Literal\[bool\]\([^)]*\)|\bbool\b", "True or False"),
    (r"nearclique[\w.]*\.(Instance|Node)\b", "a node"),
    (r"nearclique[\w.]*\.Reduced\b", "the reduced graph"),
    (r"nearclique[\w.]*\.(\w+)", r"the \1"),
    (r"\blist\(.*?\)<iv=.*?>", "a list"),
    (r"(Uni)?Tuple\([^)]*\)", "a tuple"),
    (r"\bnone\b", "None"),
]
_OPERATORS = {"add": "+", "sub": "-", "mul": "*", "truediv": "/", "floordiv": "//", "mod": "%"}
_OPERATORS |= {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "==", "ne": "!="}
_OPERATORS |= {"and_": "&", "or_": "|", "xor": "^", "lshift": "<<", "rshift": ">>"}


def _plain(types: str) -> str:
    for pattern, words in _KINDS:
        types = re.sub(pattern, words, types)
    return types


def _hint(name: str, valid: list[str]) -> str:
    nearest = get_close_matches(name, valid, n=1)
    return f"; did you mean {nearest[0]}?" if nearest else ""


def _no_field(found: re.Match[str]) -> str:
    module, _, name = found[2].rpartition(".")
    fields = list(getattr(getattr(sys.modules.get(module), name, None), "_fields", []))
    return f"{_plain(found[2])} has no field {found[1]}{_hint(found[1], fields)}"


def _not_applicable(found: re.Match[str]) -> str:
    function, given = found[1], _plain(found[2])
    if function.endswith("setitem") and found[2].startswith("readonly"):
        return (
            "compiled code cannot write to a global array; to keep one for the run, declare "
            'SEEN = run_array("seen", 64) and write to SEEN(node), as docs/state.md shows'
        )
    if function.endswith(("getitem", "setitem")) and re.search("run_array|inherited", found[2]):
        return "call it on the node before you index it, as in SEEN(node)[i]"
    if function.endswith(("getitem", "setitem")) and found[2].startswith("none"):
        return "this call gives nothing to index; a counter is raised by RESTS(node) alone"
    if function in ("getitem", "setitem", "static_getitem", "static_setitem"):
        indexed, index = given.split(", ")[:2]
        return f"{indexed} cannot be indexed by {index}"
    if function == "contains":
        return "`in` cannot be used here; for a bitset, call contains(bits, v)"
    if sign := _OPERATORS.get(function) or _OPERATORS.get(function.removeprefix("i")):
        return f"{sign} cannot be applied to {given.replace(', ', ' and ')}"
    return f"{function} cannot take these arguments: {given or 'none'}"


# numba's words, and ours. The first that fits is used.
_CAUSES: list[tuple[str, Callable[[re.Match[str]], str]]] = [
    (r"Unknown attribute '(\w+)' of type (.+)", _no_field),
    (r"Cannot resolve setattr: \((\S+)\)\.(\w+) = (.+)",
     lambda it: f"the field {it[2]} of {_plain(it[1])} cannot be set to {_plain(it[3])}"),
    (r"name '(\w+)' is not defined", lambda it: f"the name {it[1]} is not defined or imported"),
    (r"Untyped global name '(\w+)'.*<class '(function|builtin_function_or_method)'>",
     lambda it: f"{it[1]} is a Python function, which compiled code cannot call; a helper of your "
     "own needs @numba.njit above it"),
    (r"Untyped global name '(\w+)'",
     lambda it: f"compiled code cannot use {it[1]}; it can use numbers, tuples and numpy arrays"),
    (r"No conversion from (none|Optional.*?) to (\S+)",
     lambda it: f"the function must return {_plain(it[2])} on every path"),
    (r"No conversion from (.+?) to none",
     lambda it: f"the function must return nothing, but it returns {_plain(it[1])}"),
    (r"No conversion from (.+?) to (\S+) for",
     lambda it: f"the function must return {_plain(it[2])}, but it returns {_plain(it[1])}"),
    (r"Cannot unify (.+?) and (.+?) for '(\w+)",
     lambda it: f"{it[3]} is {_plain(it[1])} in one place and {_plain(it[2])} in another; a "
     "variable keeps one type"),
    (r"Cannot unify (.+?) and (.+?) for '\$",
     lambda it: f"this gives {_plain(it[1])} in one case and {_plain(it[2])} in another"),
    (r"Invalid use of (?:getiter|Function\(<built-in function iter>\)) with parameters \((.*)\)",
     lambda it: f"a loop cannot go over {_plain(it[1])}; for numbers, use range"),
    (r">>> (\w+)\((.*)\)", _not_applicable),
    (r"Invalid use of .*<function (?:\S+\.)?(\w+) at.* with parameters \((.*)\)", _not_applicable),
    (r"Invalid use of (.+?) with parameters", lambda it: f"{_plain(it[1])} cannot be called"),
    (r"(missing a required argument: '\w+'|too many positional arguments|not enough arguments.*"
     r"|too many arguments.*)", lambda it: f"a call has the wrong number of arguments ({it[1]})"),
    (r"Cannot infer the type of variable '(\w+)",
     lambda it: f"the type of {it[1]} is not known; put a value in it, or use a numpy array"),
    (r"unsupported opcode \((\w+)\)|The use of yield in a closure|Unsupported",
     lambda _: "this line uses a feature of Python that compiled code lacks, such as an import, a "
     "generator or a class"),
]  # fmt: skip


def _compiling_fault(text: str, path: Path, line: int | None) -> tuple[int | None, str]:
    tree, name = ast.parse(path.read_bytes()), re.escape(path.name)
    places = re.findall(rf'File "[^"]*{name}", line (\d+)|{name} \((\d+)\)', text)
    line = int("".join(places[0])) if places else line
    if unknown := re.search(r"name '(\w+)' is not defined", text):  # numba gives no place
        uses = (it for it in ast.walk(tree) if isinstance(it, ast.Name) and it.id == unknown[1])
        line = min((it.lineno for it in uses), default=line)
    # A fault that numba finds within one of our helpers lies in the arguments of the call.
    first_file = re.search(r'File "([^"]*)", line', text)
    if first_file and Path(first_file[1]).name != path.name:
        calls = re.findall(r"callee type: .*<function (?:\S+\.)?(\w+) at", text)
        if calls:
            return line, f"{calls[-1]} cannot take these arguments"
    for pattern, cause in _CAUSES:
        if found := re.search(pattern, text):
            return line, cause(found)
    said = [it.strip() for it in text.splitlines() if it.strip() and "Failed in" not in it]
    return line, f"this cannot be compiled: {_plain(said[0]) if said else 'no cause is given'}"


def explain(error: BaseException, path: Path, line: int | None = None) -> str:
    """`line` is used if the error names none."""
    text = re.sub(r"\x1b\[[\d;]*m", "", str(error))
    frames = traceback.extract_tb(error.__traceback__)
    for frame in frames:
        if Path(frame.filename).resolve() == path.resolve():
            line = frame.lineno
    if isinstance(error, SyntaxError):
        where = path if Path(error.filename or path).name == path.name else error.filename
        return f"{where}:{error.lineno or 1}: {error.msg}"
    cause = f"{type(error).__name__}: {' '.join(text.split())}".rstrip(": ")
    if cause == "IndexError: index is out of bounds":  # compiled code does not say where
        cause += " somewhere in this function"
        if b"run_array" in path.read_bytes():
            cause += "; a run_array that node.vertex indexes needs per_vertex=True"
    if type(error).__module__.startswith("numba") or (frames and "numba" in frames[-1].filename):
        line, cause = _compiling_fault(text, path, line)
    return f"{path}:{line or 1}: {cause}"
