"""The subset construction of an unweighted graph."""

from fsmxml._toolkit.semantics.graph.budget import STORING
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml._toolkit.semantics.graph.stepping import Stepper


def determinize(stepper: Stepper[bool]) -> Graph[bool]:
    """A graph with one path for each word of a Boolean one, as Rabin and Scott make it (1959).

    It can have 2^n states. Raises OverBudget.
    """
    result, vectors = stepper.graph.blank(), [stepper.start()]
    numbers = {frozenset(vectors[0]): result.new_state()}
    result.initial[0] = True
    for source, vector in enumerate(vectors):
        if stepper.weight(vector):
            result.final[source] = True
        for letter, after in stepper.step(vector).items():
            if (subset := frozenset(after := stepper.closed(after))) not in numbers:
                stepper.budget.spend(STORING + len(subset))
                numbers[subset] = result.new_state()
                vectors.append(after)
            result.arcs.append(GraphArc(source, numbers[subset], letter, True))
    return result
