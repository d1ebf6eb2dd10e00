# Written by `make generate` from schema/fsmxml.xsd. Do not edit.
"""For each class, a function that gives the text of its attributes and its children in order."""

from collections.abc import Iterable
from typing import Any

from fsmxml._base.lexical import escape
from fsmxml._generated import classes, tags
from fsmxml.binding.writer import Spell, SpellBatch, Spelled, Writer


def _write_document(w: Writer, o: classes.Document) -> Spelled:
    text = ""
    if o.version is not None:
        text += f' version="{escape(o.version)}"'
    text += w.any_attributes(o.schema_hints)
    kids: list[tuple[str, Any]] = []
    kids += [(w.names[classes.Document][type(x)], x) for x in o.items]
    return text, kids


def _write_automaton(w: Writer, o: classes.Automaton) -> Spelled:
    text = ""
    if o.name is not None:
        text += f' name="{escape(o.name)}"'
    if o.reading_dir is not None:
        text += f' readingDir="{tags.READING_DIR.format(o.reading_dir, w.in_2008)}"'
    kids: list[tuple[str, Any]] = []
    if o.geometric_data is not None:
        kids.append(("geometricData", o.geometric_data))
    if o.drawing_data is not None:
        kids.append(("drawingData", o.drawing_data))
    kids.append(("valueType", o.value_type))
    kids.append(("automStruct" if w.in_2008 else "automatonStruct", o.structure))
    return text, kids


def _write_automaton_geometry(w: Writer, o: classes.AutomatonGeometry) -> Spelled:
    text = ""
    if o.x is not None:
        text += f' x="{tags.XS_DOUBLE.format(o.x, w.in_2008)}"'
    if o.y is not None:
        text += f' y="{tags.XS_DOUBLE.format(o.y, w.in_2008)}"'
    kids: list[tuple[str, Any]] = []
    return text, kids


def _write_drawing_data(w: Writer, o: classes.DrawingData) -> Spelled:
    text = ""
    if o.drawing_class is not None:
        text += f' drawingClass="{escape(o.drawing_class)}"'
    text += w.any_attributes(o.extra_attributes)
    kids: list[tuple[str, Any]] = []
    kids += [("", x) for x in o.extra_elements]
    return text, kids


def _write_value_type(w: Writer, o: classes.ValueType) -> Spelled:
    text = ""
    kids: list[tuple[str, Any]] = []
    if o.writing_data is not None:
        kids.append(("writingData", o.writing_data))
    kids.append(("semiring", o.semiring))
    kids.append(("monoid", o.monoid))
    return text, kids


def _write_expression_writing_data(w: Writer, o: classes.ExpressionWritingData) -> Spelled:
    text = ""
    if o.plus_sym is not None:
        text += f' plusSym="{escape(o.plus_sym)}"'
    if o.times_sym is not None:
        text += f' timesSym="{escape(o.times_sym)}"'
    if o.star_sym is not None:
        text += f' starSym="{escape(o.star_sym)}"'
    if o.zero_sym is not None:
        text += f' zeroSym="{escape(o.zero_sym)}"'
    if o.spaces_sym is not None:
        text += f' spacesSym="{escape(o.spaces_sym)}"'
    if o.weight_opening is not None:
        text += f' weightOpening="{escape(o.weight_opening)}"'
    if o.weight_closing is not None:
        text += f' weightClosing="{escape(o.weight_closing)}"'
    if o.open_par is not None:
        text += f' openPar="{escape(o.open_par)}"'
    if o.close_par is not None:
        text += f' closePar="{escape(o.close_par)}"'
    kids: list[tuple[str, Any]] = []
    kids += [("writingData", x) for x in o.tapes]
    return text, kids


def _write_semiring(w: Writer, o: classes.Semiring) -> Spelled:
    text = ""
    text += f' type="{tags.SEMIRING_TYPE.format(o.type, w.in_2008)}"'
    if o.set is not None:
        text += f' set="{tags.NUMBER_SET.format(o.set, w.in_2008)}"'
    if o.operations is not None:
        text += (
            " "
            + ("operation" if w.in_2008 else "operations")
            + f'="{tags.OPERATIONS.format(o.operations, w.in_2008)}"'
        )
    kids: list[tuple[str, Any]] = []
    if o.writing_data is not None:
        kids.append(("writingData", o.writing_data))
    if o.semiring is not None:
        kids.append(("semiring", o.semiring))
    if o.monoid is not None:
        kids.append(("monoid", o.monoid))
    return text, kids


def _write_semiring_writing_data(w: Writer, o: classes.SemiringWritingData) -> Spelled:
    text = ""
    if o.identity_sym is not None:
        text += (
            " "
            + ("identitySymbol" if w.in_2008 else "identitySym")
            + f'="{escape(o.identity_sym)}"'
        )
    if o.zero_sym is not None:
        text += " " + ("zeroSymbol" if w.in_2008 else "zeroSym") + f'="{escape(o.zero_sym)}"'
    kids: list[tuple[str, Any]] = []
    return text, kids


def _write_monoid(w: Writer, o: classes.Monoid) -> Spelled:
    text = ""
    text += f' type="{tags.MONOID_TYPE.format(o.type, w.in_2008)}"'
    if o.gen_kind is not None:
        text += f' genKind="{tags.GEN_KIND.format(o.gen_kind, w.in_2008)}"'
    if o.gen_descrip is not None:
        text += f' genDescrip="{tags.GEN_DESCRIP.format(o.gen_descrip, w.in_2008)}"'
    if o.gen_sort is not None:
        text += f' genSort="{tags.SORT.format(o.gen_sort, w.in_2008)}"'
    if o.gen_dim is not None:
        text += f' genDim="{tags.XS_INTEGER.format(o.gen_dim, w.in_2008)}"'
    if o.prod_dim is not None:
        text += f' prodDim="{tags.XS_INTEGER.format(o.prod_dim, w.in_2008)}"'
    kids: list[tuple[str, Any]] = []
    if o.writing_data is not None:
        kids.append(("writingData", o.writing_data))
    if o.component_sorts is not None:
        kids.append(("genSort", o.component_sorts))
    kids += [("monGen", x) for x in o.generators]
    kids += [("monoid", x) for x in o.factors]
    return text, kids


def _write_monoid_writing_data(w: Writer, o: classes.MonoidWritingData) -> Spelled:
    text = ""
    if o.identity_sym is not None:
        text += (
            " "
            + ("identitySymbol" if w.in_2008 else "identitySym")
            + f'="{escape(o.identity_sym)}"'
        )
    if o.times_sym is not None:
        text += f' timesSym="{escape(o.times_sym)}"'
    kids: list[tuple[str, Any]] = []
    return text, kids


def _write_gen_sort(w: Writer, o: classes.GenSort) -> Spelled:
    text = ""
    kids: list[tuple[str, Any]] = []
    kids += [("genCompSort", x) for x in o.items]
    return text, kids


def _write_gen_comp_sort(w: Writer, o: classes.GenCompSort) -> Spelled:
    text = ""
    text += f' value="{tags.SORT.format(o.value, w.in_2008)}"'
    kids: list[tuple[str, Any]] = []
    return text, kids


def _write_mon_gen(w: Writer, o: classes.MonGen) -> Spelled:
    text = ""
    if o.value is not None:
        text += f' value="{escape(o.value)}"'
    kids: list[tuple[str, Any]] = []
    kids += [("monCompGen", x) for x in o.components]
    return text, kids


def _write_mon_comp_gen(w: Writer, o: classes.MonCompGen) -> Spelled:
    text = ""
    text += f' value="{escape(o.value)}"'
    kids: list[tuple[str, Any]] = []
    return text, kids


def _write_automaton_struct(w: Writer, o: classes.AutomatonStruct) -> Spelled:
    text = ""
    kids: list[tuple[str, Any]] = []
    kids.append(("states", o.states))
    kids.append(("transitions", o.transitions))
    return text, kids


def _write_states(w: Writer, o: classes.States) -> Spelled:
    text = ""
    kids: list[tuple[str, Any]] = []
    return text, kids


def _write_state(w: Writer, o: classes.State) -> Spelled:
    text = ""
    text += f' id="{escape(o.id)}"'
    if o.name is not None:
        text += f' name="{escape(o.name)}"'
    if o.key is not None:
        text += f' key="{tags.XS_INTEGER.format(o.key, w.in_2008)}"'
    kids: list[tuple[str, Any]] = []
    if o.geometric_data is not None:
        kids.append(("geometricData", o.geometric_data))
    if o.drawing_data is not None:
        kids.append(("drawingData", o.drawing_data))
    return text, kids


def _write_state_geometry(w: Writer, o: classes.StateGeometry) -> Spelled:
    text = ""
    if o.x is not None:
        text += f' x="{tags.XS_DOUBLE.format(o.x, w.in_2008)}"'
    if o.y is not None:
        text += f' y="{tags.XS_DOUBLE.format(o.y, w.in_2008)}"'
    text += w.any_attributes(o.extra_attributes)
    kids: list[tuple[str, Any]] = []
    kids += [("", x) for x in o.extra_elements]
    return text, kids


def _write_transitions(w: Writer, o: classes.Transitions) -> Spelled:
    text = ""
    kids: list[tuple[str, Any]] = []
    return text, kids


def _write_transition(w: Writer, o: classes.Transition) -> Spelled:
    text = ""
    text += f' source="{escape(o.source)}"'
    text += f' target="{escape(o.target)}"'
    kids: list[tuple[str, Any]] = []
    if o.geometric_data is not None:
        kids.append(("geometricData", o.geometric_data))
    if o.drawing_data is not None:
        kids.append(("drawingData", o.drawing_data))
    kids.append(("label", o.label))
    return text, kids


def _write_transition_geometry(w: Writer, o: classes.TransitionGeometry) -> Spelled:
    text = ""
    if o.transition_type is not None:
        text += f' transitionType="{tags.TRANSITION_TYPE.format(o.transition_type, w.in_2008)}"'
    if o.loop_dir is not None:
        text += f' loopDir="{tags.DIRECTION.format(o.loop_dir, w.in_2008)}"'
    if o.label_pos is not None:
        text += f' labelPos="{tags.XS_DOUBLE.format(o.label_pos, w.in_2008)}"'
    if o.label_dist is not None:
        text += f' labelDist="{tags.XS_DOUBLE.format(o.label_dist, w.in_2008)}"'
    text += w.any_attributes(o.extra_attributes)
    kids: list[tuple[str, Any]] = []
    kids += [("", x) for x in o.extra_elements]
    return text, kids


def _write_label(w: Writer, o: classes.Label) -> Spelled:
    text = ""
    kids: list[tuple[str, Any]] = []
    kids.append((w.names[classes.Label][type(o.expression)], o.expression))
    return text, kids


def _write_sum(w: Writer, o: classes.Sum) -> Spelled:
    text = ""
    kids: list[tuple[str, Any]] = []
    kids += [(w.names[classes.Sum][type(x)], x) for x in o.operands]
    return text, kids


def _write_product(w: Writer, o: classes.Product) -> Spelled:
    text = ""
    kids: list[tuple[str, Any]] = []
    kids += [(w.names[classes.Product][type(x)], x) for x in o.operands]
    return text, kids


def _write_star(w: Writer, o: classes.Star) -> Spelled:
    text = ""
    kids: list[tuple[str, Any]] = []
    kids.append((w.names[classes.Star][type(o.operand)], o.operand))
    return text, kids


def _write_left_ext_mul(w: Writer, o: classes.LeftExtMul) -> Spelled:
    text = ""
    kids: list[tuple[str, Any]] = []
    kids.append(("weight", o.weight))
    kids.append((w.names[classes.LeftExtMul][type(o.operand)], o.operand))
    return text, kids


def _write_weight(w: Writer, o: classes.Weight) -> Spelled:
    text = ""
    if o.value is not None:
        text += f' value="{tags.XS_TOKEN.format(o.value, w.in_2008)}"'
    kids: list[tuple[str, Any]] = []
    if o.expression is not None:
        kids.append((w.names[classes.Weight][type(o.expression)], o.expression))
    return text, kids


def _write_right_ext_mul(w: Writer, o: classes.RightExtMul) -> Spelled:
    text = ""
    kids: list[tuple[str, Any]] = []
    kids.append(("weight", o.weight))
    kids.append((w.names[classes.RightExtMul][type(o.operand)], o.operand))
    return text, kids


def _write_zero(w: Writer, o: classes.Zero) -> Spelled:
    text = ""
    kids: list[tuple[str, Any]] = []
    return text, kids


def _write_one(w: Writer, o: classes.One) -> Spelled:
    text = ""
    kids: list[tuple[str, Any]] = []
    return text, kids


def _write_mon_elmt(w: Writer, o: classes.MonElmt) -> Spelled:
    text = ""
    kids: list[tuple[str, Any]] = []
    kids += [(w.names[classes.MonElmt][type(x)], x) for x in o.items]
    return text, kids


def _write_initial(w: Writer, o: classes.Initial) -> Spelled:
    text = ""
    text += f' state="{escape(o.state)}"'
    kids: list[tuple[str, Any]] = []
    if o.geometric_data is not None:
        kids.append(("geometricData", o.geometric_data))
    if o.drawing_data is not None:
        kids.append(("drawingData", o.drawing_data))
    if o.label is not None:
        kids.append(("label", o.label))
    return text, kids


def _write_initial_geometry(w: Writer, o: classes.InitialGeometry) -> Spelled:
    text = ""
    if o.initial_dir is not None:
        text += f' initialDir="{tags.DIRECTION.format(o.initial_dir, w.in_2008)}"'
    if o.label_pos is not None:
        text += f' labelPos="{tags.XS_DOUBLE.format(o.label_pos, w.in_2008)}"'
    if o.label_dist is not None:
        text += f' labelDist="{tags.XS_DOUBLE.format(o.label_dist, w.in_2008)}"'
    text += w.any_attributes(o.extra_attributes)
    kids: list[tuple[str, Any]] = []
    kids += [("", x) for x in o.extra_elements]
    return text, kids


def _write_final(w: Writer, o: classes.Final) -> Spelled:
    text = ""
    text += f' state="{escape(o.state)}"'
    kids: list[tuple[str, Any]] = []
    if o.geometric_data is not None:
        kids.append(("geometricData", o.geometric_data))
    if o.drawing_data is not None:
        kids.append(("drawingData", o.drawing_data))
    if o.label is not None:
        kids.append(("label", o.label))
    return text, kids


def _write_final_geometry(w: Writer, o: classes.FinalGeometry) -> Spelled:
    text = ""
    if o.final_mod is not None:
        text += f' finalMod="{tags.FINAL_MOD.format(o.final_mod, w.in_2008)}"'
    if o.final_dir is not None:
        text += f' finalDir="{tags.DIRECTION.format(o.final_dir, w.in_2008)}"'
    if o.label_pos is not None:
        text += f' labelPos="{tags.XS_DOUBLE.format(o.label_pos, w.in_2008)}"'
    if o.label_dist is not None:
        text += f' labelDist="{tags.XS_DOUBLE.format(o.label_dist, w.in_2008)}"'
    text += w.any_attributes(o.extra_attributes)
    kids: list[tuple[str, Any]] = []
    kids += [("", x) for x in o.extra_elements]
    return text, kids


def _write_reg_exp(w: Writer, o: classes.RegExp) -> Spelled:
    text = ""
    if o.name is not None:
        text += f' name="{escape(o.name)}"'
    kids: list[tuple[str, Any]] = []
    kids.append(("valueType", o.value_type))
    kids.append(("typedRegExp", o.typed_reg_exp))
    return text, kids


def _write_typed_reg_exp(w: Writer, o: classes.TypedRegExp) -> Spelled:
    text = ""
    kids: list[tuple[str, Any]] = []
    kids.append((w.names[classes.TypedRegExp][type(o.expression)], o.expression))
    return text, kids


def _write_many_states(w: Writer, items: Iterable[Any], depth: int) -> str:
    lines = []
    names = w.names[classes.States]
    opening = f"{w.indent(depth)}<{names[classes.State]}"
    for o in items:
        if (
            type(o) is classes.State
            and o.name is None
            and o.key is None
            and o.geometric_data is None
            and o.drawing_data is None
        ):
            lines.append(f'{opening} id="{escape(o.id)}"/>\n')
            continue
        lines.append(w.element(names[type(o)], o, depth))
    return "".join(lines)


def _write_many_transitions(w: Writer, items: Iterable[Any], depth: int) -> str:
    lines = []
    names = w.names[classes.Transitions]
    opening = f"{w.indent(depth)}<{names[classes.Transition]}"
    closing = f"{w.indent(depth)}</{names[classes.Transition]}>\n"
    for o in items:
        if type(o) is classes.Transition and o.geometric_data is None and o.drawing_data is None:
            f_label = w.shared("label", o.label, depth + 1)
            lines.append(
                f'{opening} source="{escape(o.source)}" target="{escape(o.target)}"'
                f">\n{f_label}{closing}"
            )
            continue
        lines.append(w.element(names[type(o)], o, depth))
    return "".join(lines)


SPELL: dict[type, Spell] = {
    classes.Document: _write_document,
    classes.Automaton: _write_automaton,
    classes.AutomatonGeometry: _write_automaton_geometry,
    classes.DrawingData: _write_drawing_data,
    classes.ValueType: _write_value_type,
    classes.ExpressionWritingData: _write_expression_writing_data,
    classes.Semiring: _write_semiring,
    classes.SemiringWritingData: _write_semiring_writing_data,
    classes.Monoid: _write_monoid,
    classes.MonoidWritingData: _write_monoid_writing_data,
    classes.GenSort: _write_gen_sort,
    classes.GenCompSort: _write_gen_comp_sort,
    classes.MonGen: _write_mon_gen,
    classes.MonCompGen: _write_mon_comp_gen,
    classes.AutomatonStruct: _write_automaton_struct,
    classes.States: _write_states,
    classes.State: _write_state,
    classes.StateGeometry: _write_state_geometry,
    classes.Transitions: _write_transitions,
    classes.Transition: _write_transition,
    classes.TransitionGeometry: _write_transition_geometry,
    classes.Label: _write_label,
    classes.Sum: _write_sum,
    classes.Product: _write_product,
    classes.Star: _write_star,
    classes.LeftExtMul: _write_left_ext_mul,
    classes.Weight: _write_weight,
    classes.RightExtMul: _write_right_ext_mul,
    classes.Zero: _write_zero,
    classes.One: _write_one,
    classes.MonElmt: _write_mon_elmt,
    classes.Initial: _write_initial,
    classes.InitialGeometry: _write_initial_geometry,
    classes.Final: _write_final,
    classes.FinalGeometry: _write_final_geometry,
    classes.RegExp: _write_reg_exp,
    classes.TypedRegExp: _write_typed_reg_exp,
}

SPELL_BATCH: dict[type, SpellBatch] = {
    classes.States: _write_many_states,
    classes.Transitions: _write_many_transitions,
}
