"""What one thread of an enumeration does with the sets that it finds.

It counts them, adds up their hashes, and keeps a sample; none of these depends on the order. If
the sets are wanted, it also writes them to a batch, which Python empties when it is full. The
hash of a set is mix(the sum of mix(v) over its vertices), and the hashes add up modulo 2^64. Here
mix is SplitMix64, and v is a vertex's position in the graph, from 0. The sample has up to 32 sets,
which are chosen by their hashes.
"""

import numpy as np

from nearclique.compiler.decorators import inlined, kernel
from nearclique.compiler.intrinsics import call_back
from nearclique.compiler.structs import IdMatrix, Ids, Offsets, Struct
from nearclique.primitives.control.mixing import mix

SAMPLES = 32  # a set belongs to the sample that its hash names, and the least hash stays
BATCH_IDS = 1 << 16


class Output(Struct):
    count: int
    reported: int  # how many of them the monitor has been told of
    digest: int
    sample_hashes: Offsets
    samples: IdMatrix  # here and in the batch, a set is its size and then its vertices
    batch: Ids
    filled: int
    hand_over: int  # the address of the function that empties the batch; 0 when only counting


def make_output(largest: int) -> Output:
    return Output(
        sample_hashes=np.full(SAMPLES, np.iinfo(np.int64).max),
        samples=np.zeros((SAMPLES, largest + 1), np.uint32),
        batch=np.empty(BATCH_IDS + largest + 1, np.uint32),
    )


@kernel
def flush(output: Output) -> None:
    if output.filled:
        call_back(output.hand_over)
        output.filled = 0


@kernel
def _write(target: Ids, vertices: Ids) -> None:
    target[0] = len(vertices)
    for i, v in enumerate(vertices):
        target[i + 1] = v


@inlined
def emit(output: Output, vertices: Ids, key_sum: int) -> None:
    hashed = mix(key_sum)
    output.count += 1
    output.digest += hashed
    if hashed < output.sample_hashes[hashed & SAMPLES - 1]:
        output.sample_hashes[hashed & SAMPLES - 1] = hashed
        _write(output.samples[hashed & SAMPLES - 1], vertices)
    if output.hand_over:
        _write(output.batch[output.filled :], vertices)
        output.filled += len(vertices) + 1
        if output.filled >= BATCH_IDS or output.count == 1:
            flush(output)
