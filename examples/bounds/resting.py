"""DnBk's bound PackColorConf, which rests at the depths where it has seldom pruned.

For each depth it counts its tries and its prunes. Where fewer than `least_rate` of the tries have
pruned, it tries only one node in sixteen, so that it notices when that changes.
"""

from nearclique.bounds.node import Node, bound, counter, option, run_array
from nearclique.bounds.pack_color_conf import pack_color_conf

DEPTHS = 64
SEEN, TRIES, PRUNES = (run_array(name, DEPTHS) for name in ("seen", "tries", "prunes"))
LEAST_RATE = option("least_rate", 0.1)
RESTS = counter("rests")


@bound
def resting(node: Node) -> int:
    depth = min(node.depth, DEPTHS - 1)
    SEEN(node)[depth] += 1
    pays = PRUNES(node)[depth] >= LEAST_RATE(node) * TRIES(node)[depth]
    if not pays and SEEN(node)[depth] % 16:
        RESTS(node)
        return node.lower_bound + 1  # this never prunes
    value = pack_color_conf(node)
    TRIES(node)[depth] += 1
    PRUNES(node)[depth] += value <= node.lower_bound
    return value
