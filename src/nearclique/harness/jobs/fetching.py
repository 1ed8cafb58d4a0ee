"""The job that gets one graph, and reports its size or why it could not be had."""

from pydantic import BaseModel

from nearclique.graphs.sources.cache import Origin
from nearclique.graphs.sources.library import Library
from nearclique.support.errors import InputError
from nearclique.support.progress import log


class GraphReport(BaseModel):
    failures: int
    cause: str = ""  # why it could not be had
    origin: Origin | None = None
    vertices: int | None = None
    edges: int | None = None
    max_degree: int | None = None
    degeneracy: int | None = None


class GraphJob(BaseModel):
    graph: str
    library: Library
    failures: int
    stamp: str  # changes when a user's file does

    def run(self) -> GraphReport:
        try:
            cached = self.library.get(self.graph)
        except (InputError, OSError) as error:
            log.warning(str(error))
            return GraphReport(failures=self.failures + 1, cause=str(error))
        from nearclique.graphs.facts import degeneracy, max_degree  # slow to import

        return GraphReport(
            failures=self.failures,
            origin=cached.origin,
            vertices=cached.graph.vertex_count,
            edges=cached.graph.edge_count,
            max_degree=max_degree(cached.graph),
            degeneracy=degeneracy(cached.graph),
        )
