"""What a kernel can use beyond numba's own functions. lowering/ defines each under its name."""

from typing import Any

from nearclique.compiler.decorators import inlined
from nearclique.compiler.function import Intrinsic
from nearclique.compiler.machine_code import Signature
from nearclique.compiler.structs import Offsets, Struct

# `for v in members(bits)` goes up through a bitset. The loop may remove v itself.
members = Intrinsic("bit_loops", "members")
members_of_both = Intrinsic("bit_loops", "members_of_both")

popcount = Intrinsic("instructions", "popcount")
lowest_bit = Intrinsic("instructions", "lowest_bit")  # its position; 64 if there is none
highest_bit = Intrinsic("instructions", "highest_bit")  # -1 if there is none
choose = Intrinsic("instructions", "choose")  # (condition, chosen, otherwise), without a jump
prefetch = Intrinsic("instructions", "prefetch")  # (array, index), which may be out of range
ticks = Intrinsic("instructions", "ticks")  # the processor's counter

# Lanes are the 64 numbers that belong to one word of a bitset, as one value in vector registers.
#
#     light = candidates[i] & (lanes(weight, i) <= budget)    # a comparison gives a word of bits
#     set_lanes(weight, i, lanes(weight, i) + where(far, 1, 0))
#
# The array holds int32, and has 64 places for each word. The right side of +, -, *, <, <=, > or ==
# is lanes or one number.
HIGHEST = (1 << 31) - 1
lanes = Intrinsic("lanes", "lanes")
set_lanes = Intrinsic("lanes", "set_lanes")
where = Intrinsic("lanes", "where")  # (bits, the value where a bit is set, the value elsewhere)
least_lane = Intrinsic("lanes", "least_lane")
largest_lane = Intrinsic("lanes", "largest_lane")
sum_of_lanes = Intrinsic("lanes", "sum_of_lanes")

# Raw memory, for the arena.
carray = Intrinsic("pointers", "carray")  # (pointer, shape, dtype)
pointer_to = Intrinsic("pointers", "pointer_to")  # (array, index)
slot_count = Intrinsic("pointers", "slot_count")  # of a struct's class
as_struct = Intrinsic("pointers", "as_struct")  # (pointer, class)

# Calls the Python function at an address, which takes the interpreter's lock for that time.
call_back = Intrinsic("pointers", "call_back")

# A cell or a lock is the one element of an int64 array, which threads share.
raise_to = Intrinsic("atomics", "raise_to")  # (cell, value): in one step; returns what it was
_exchange = Intrinsic("atomics", "exchange")


@inlined
def acquire(lock: Offsets) -> None:
    """It spins, so it is for a lock that is held briefly."""
    while _exchange(lock, 1):
        pass


@inlined
def release(lock: Offsets) -> None:
    _exchange(lock, 0)


def atomic_reader(cls: type[Struct], field: str) -> Intrinsic:
    """`read(struct)` gives that whole number as it is now, whichever thread has set it."""
    return Intrinsic("atomics", "atomic_reader", cls, field)


def caller_for(kind: Any) -> Intrinsic:
    """`call(address, struct)`, by which a kernel calls any other that has this Callable's types."""
    return Intrinsic("linking", "caller_for", Signature.of(kind))
