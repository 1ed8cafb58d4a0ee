"""The rule that chooses a table's columns, on random tables."""

import random
from collections import Counter

import networkx as nx
import pandas as pd
import pytest
from test_tables import pairs_of, unordered

from nearclique import InputError, read_graph

ENDS = [("source", "target"), ("from", "to"), ("person1", "person2"), ("gene_a", "gene_b")]
ENDS += [("u", "v"), ("ID1", "ID2"), ("src_ip", "dst_ip"), ("drug1", "drug2"), ("host", "guest")]
ATTRIBUTES = [("class1", "class2"), ("source_type", "target_type"), ("FID1", "FID2")]
ATTRIBUTES += [("age_a", "age_b"), ("here", "there")]
PERIODS = [("from", "to"), ("start", "end"), ("start_date", "end_date"), ("year1", "year2")]


def further_columns(rng, graph, edges):
    """By name: attributes of the ends, periods, times, weights and notes."""
    columns = {}
    for names in rng.sample(ATTRIBUTES, rng.randint(0, 2)):
        kinds, form = rng.randint(2, 5), rng.choice(["{}", "K{}"])
        of = {v: form.format(rng.randrange(kinds)) for v in graph}
        columns |= {name: [of[it[end]] for it in edges] for end, name in enumerate(names)}
    if rng.random() < 0.5:
        form, years = rng.choice(["{}", "{}-01-15"]), [rng.randint(1990, 2005) for _ in edges]
        first, last = rng.choice(PERIODS)
        columns[first] = [form.format(it) for it in years]
        columns[last] = [form.format(it + rng.randint(1, 9)) for it in years]
    singles = {
        "weight": lambda: rng.randint(1, 9),
        "pvalue": lambda: round(rng.random(), 3),
        "duration": lambda: rng.randint(1, 30),
        "timestamp": lambda: 1_600_000_000 + rng.randrange(10**6),
        "kind": lambda: rng.choice(["friend", "colleague"]),
    }
    for name in rng.sample(sorted(singles), rng.randint(0, 3)):
        columns[name] = [singles[name]() for _ in edges]
    return columns


def random_table(seed):
    rng = random.Random(seed)
    size = rng.randint(8, 40)
    graph = nx.gnm_random_graph(size, rng.randint(size, 3 * size), seed=seed)
    form = rng.choice(["{}", "10{}", "v{}", "Ann {}x"])
    graph = nx.relabel_nodes(graph, form.format)
    edges = [rng.sample(it, 2) if seed % 2 else it for it in graph.edges]
    columns = further_columns(rng, graph, edges)
    ends = rng.choice([it for it in ENDS if it[0] not in columns])
    columns |= {name: [it[end] for it in edges] for end, name in enumerate(ends)}
    return pd.DataFrame(columns)[rng.sample(sorted(columns), len(columns))], edges


@pytest.mark.parametrize("is_file", [True, False], ids=["file", "frame"])
def test_a_random_table_gives_the_right_graph_or_a_refusal(tmp_path, is_file):
    outcomes, path = Counter(), tmp_path / "table.csv"
    for seed in range(400):
        table, edges = random_table(seed)
        table.to_csv(path, index=False, sep=",;\t"[seed % 3])
        try:
            graph = read_graph(path if is_file else table)
        except InputError as error:
            assert "--columns" in str(error), seed
            outcomes["refused"] += 1
            continue
        assert unordered(map(str, it) for it in pairs_of(graph)) == unordered(edges), seed
        outcomes["read"] += 1
    assert outcomes["read"] >= 0.9 * outcomes.total()
