"""The subset construction of an unweighted graph."""

from fsmxml._toolkit.semantics.graph.budget import STEPS_TO_STORE
from fsmxml._toolkit.semantics.graph.graphs import Graph, GraphArc
from fsmxml._toolkit.semantics.graph.stepping import Stepper


def determinize(stepper: Stepper[bool]) -> Graph[bool]:
    """A graph with one path for each word of a Boolean one, as Rabin and Scott make it (1959).

    It can have 2^n states. Raises OverBudget.
    """
    result = stepper.graph.without_states()
    start = result.new_state()
    result.initial[start] = True
    vectors = [stepper.start()]  # for each state of the result
    state_of = {frozenset(vectors[start]): start}
    for source, vector in enumerate(vectors):  # The list grows during the loop.
        if stepper.weight(vector):
            result.final[source] = True
        for letter, successor in stepper.step(vector).items():
            closed_successor = stepper.close(successor)
            subset = frozenset(closed_successor)
            if subset not in state_of:
                stepper.budget.spend(STEPS_TO_STORE + len(subset))
                state_of[subset] = result.new_state()
                vectors.append(closed_successor)
            result.arcs.append(GraphArc(source, state_of[subset], letter, True))
    return result
