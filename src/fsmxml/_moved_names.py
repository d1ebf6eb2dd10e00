"""Lets a pickle find the classes and functions that an earlier release kept in other modules.

A pickle names each class by its module. For a module that no longer exists, the finder below
supplies a stand-in that looks each name up in the table.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

_OPERATIONS = "fsmxml._toolkit.semantics.operations"

# An old module maps to the module that has its names now. Where a single name went elsewhere or
# was renamed, "module:name" maps to its new "module:name".
MOVED_NAMES = {
    "fsmxml.algebra.exact:OutOfRange": "fsmxml._toolkit.semantics.exact:OutOfRange",
    "fsmxml.algebra.gaussian:Gaussian": "fsmxml._toolkit.semantics.gaussian:Gaussian",
    "fsmxml.algebra.monoids": "fsmxml.kinds",
    "fsmxml.algebra.semirings": "fsmxml.kinds",
    "fsmxml.behaviour.budget:OverBudget": "fsmxml._toolkit.semantics.graph.budget:OverBudget",
    "fsmxml.behaviour.comparison": "fsmxml",
    "fsmxml.behaviour.enumeration": "fsmxml",
    "fsmxml.behaviour.equivalents": "fsmxml",
    "fsmxml.behaviour.evaluation": "fsmxml",
    "fsmxml.behaviour.forms": "fsmxml",
    "fsmxml.behaviour.inversion": "fsmxml",
    "fsmxml.behaviour.maps": "fsmxml",
    "fsmxml.behaviour.properties": "fsmxml",
    "fsmxml.behaviour.views": "fsmxml",
    "fsmxml.behaviour.views:_Index": f"{_OPERATIONS}.views:_Index",
    "fsmxml.binding.foreign:PrefixedText": "fsmxml._core.binding.namespaces:PrefixedText",
    "fsmxml.build.automata": "fsmxml.build",
    "fsmxml.build.documents": "fsmxml.build",
    "fsmxml.build.expressions": "fsmxml.build",
    "fsmxml.build.label_maker:LabelMaker": "fsmxml.build._labels:LabelMaker",
    "fsmxml.build.labels:LabelMaker": "fsmxml.build._labels:LabelMaker",
    "fsmxml.build.matrices": "fsmxml.build",
    "fsmxml.build.state_ids:StateIds": "fsmxml.build._state_ids:StateIds",
    "fsmxml.build.type_makers": "fsmxml.build",
    "fsmxml.build.value_types": "fsmxml.build",
    "fsmxml.documents.streams": "fsmxml",
    "fsmxml.expressions.text": "fsmxml",
    "fsmxml.expressions.word_text": "fsmxml",
    "fsmxml.files": "fsmxml",
    "fsmxml.formats.automata_lib": "fsmxml",
    "fsmxml.formats.graphml": "fsmxml",
    "fsmxml.formats.graphml.writer": "fsmxml",
    "fsmxml.formats.openfst.objects": "fsmxml",
    "fsmxml.formats.openfst.pynini_objects": "fsmxml",
    "fsmxml.formats.xml.streams": "fsmxml",
    "fsmxml.graph.budget:OverBudget": "fsmxml._toolkit.semantics.graph.budget:OverBudget",
    "fsmxml.many": "fsmxml",
    "fsmxml.mixins.node:_Row": "fsmxml._core.mixins.node:_Row",
    "fsmxml.mixins.node:_from_table": "fsmxml._core.mixins.node:_from_table",
    "fsmxml.mixins.watched:WatchedList": "fsmxml._core.mixins.watched:WatchedList",
    "fsmxml.pictures.layout": "fsmxml",
    "fsmxml.repair.rounds": "fsmxml",
    "fsmxml.validation.fixes.rounds": "fsmxml",
    "fsmxml.validation.many": "fsmxml",
    "fsmxml.validation.single": "fsmxml",
}


class _OldModule(ModuleType):
    def __getattr__(self, name: str) -> object:
        if not name.startswith("__"):
            if new_place := MOVED_NAMES.get(f"{self.__name__}:{name}"):
                module, _, new_name = new_place.partition(":")
                return getattr(import_module(module), new_name)
            if new_module := MOVED_NAMES.get(self.__name__):
                return getattr(import_module(new_module), name)
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")


class _OldModuleFinder:
    """Python asks this finder last, and so only about modules that do not exist."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if name.startswith("fsmxml."):
            for old in MOVED_NAMES:
                if old == name or old.startswith((f"{name}.", f"{name}:")):
                    return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _OldModule(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        """A stand-in has no code to run."""


def install_finder() -> None:
    sys.meta_path.append(_OldModuleFinder())
