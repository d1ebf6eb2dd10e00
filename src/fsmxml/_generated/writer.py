# Written by `make generate` from schema/fsmxml.xsd. Do not edit.
"""For each element, a function that gives the text of a well-typed object."""

from collections.abc import Iterator

from fsmxml._core.base.lexical import escape
from fsmxml._core.binding.foreign import write_attributes
from fsmxml._core.binding.writer import (
    INDENTS,
    RECURSION_LIMIT,
    WriteFunction,
    Writer,
    in_batches,
    write_streamed,
)
from fsmxml._generated import classes, tags


def _document(w: Writer, o: classes.Document, depth: int) -> Iterator[str]:
    indent = INDENTS[depth]
    start = f"{indent}<{'fsxml' if w.in_2008 else 'fsmxml'}{w.declaration}"
    if o.version is not None:
        start += f' version="{o.version if o.version.isalnum() else escape(o.version)}"'
    if o.schema_hints:
        start += write_attributes(o.schema_hints)
    return write_streamed(
        start,
        f"{indent}</{'fsxml' if w.in_2008 else 'fsmxml'}>\n",
        _document_content(w, o, depth + 1),
    )


def _document_content(w: Writer, o: classes.Document, depth: int) -> Iterator[str]:
    for one_of_items in o.items:
        if isinstance(one_of_items, classes.Automaton):
            yield from _automaton(w, one_of_items, depth)
        if isinstance(one_of_items, classes.RegExp):
            yield _reg_exp(w, one_of_items, depth)


def _automaton(w: Writer, o: classes.Automaton, depth: int) -> Iterator[str]:
    indent = INDENTS[depth]
    start = f"{indent}<automaton"
    if o.name is not None:
        start += f' name="{o.name if o.name.isalnum() else escape(o.name)}"'
    if o.reading_dir is not None:
        start += f' readingDir="{tags.READING_DIR.format(o.reading_dir, w.in_2008)}"'
    return write_streamed(start, f"{indent}</automaton>\n", _automaton_content(w, o, depth + 1))


def _automaton_content(w: Writer, o: classes.Automaton, depth: int) -> Iterator[str]:
    if o.geometric_data is not None:
        yield _automaton_geometry(w, o.geometric_data, depth)
    if o.drawing_data is not None:
        yield _drawing_data(w, o.drawing_data, depth)
    yield _value_type(w, o.value_type, depth)
    yield from _automaton_struct(w, o.structure, depth)


def _reg_exp(w: Writer, o: classes.RegExp, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<regExp"
    if o.name is not None:
        start += f' name="{o.name if o.name.isalnum() else escape(o.name)}"'
    inside = ""
    inside += _value_type(w, o.value_type, depth + 1)
    inside += w.write_deep(_typed_reg_exp, o.typed_reg_exp, depth + 1)
    return f"{start}>\n{inside}{indent}</regExp>\n"


def _automaton_geometry(w: Writer, o: classes.AutomatonGeometry, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<geometricData"
    if o.x is not None:
        start += f' x="{tags.XS_DOUBLE.format(o.x, w.in_2008)}"'
    if o.y is not None:
        start += f' y="{tags.XS_DOUBLE.format(o.y, w.in_2008)}"'
    return start + "/>\n"


def _drawing_data(w: Writer, o: classes.DrawingData, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<drawingData"
    if o.drawing_class is not None:
        start += f' drawingClass="{o.drawing_class if o.drawing_class.isalnum() else escape(o.drawing_class)}"'
    if o.extra_attributes:
        start += write_attributes(o.extra_attributes)
    inside = ""
    for one_of_extra_elements in o.extra_elements:
        inside += w.write_editors_element(one_of_extra_elements, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</drawingData>\n"


def _value_type(w: Writer, o: classes.ValueType, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<valueType"
    inside = ""
    if o.writing_data is not None:
        inside += _expression_writing_data(w, o.writing_data, depth + 1)
    inside += _semiring(w, o.semiring, depth + 1)
    inside += _monoid(w, o.monoid, depth + 1)
    return f"{start}>\n{inside}{indent}</valueType>\n"


def _automaton_struct(w: Writer, o: classes.AutomatonStruct, depth: int) -> Iterator[str]:
    indent = INDENTS[depth]
    start = f"{indent}<{'automStruct' if w.in_2008 else 'automatonStruct'}"
    return write_streamed(
        start,
        f"{indent}</{'automStruct' if w.in_2008 else 'automatonStruct'}>\n",
        _automaton_struct_content(w, o, depth + 1),
    )


def _automaton_struct_content(w: Writer, o: classes.AutomatonStruct, depth: int) -> Iterator[str]:
    yield from _states(w, o.states, depth)
    yield from _transitions(w, o.transitions, depth)


def _typed_reg_exp(w: Writer, o: classes.TypedRegExp, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return w.defer(_typed_reg_exp, o)
    indent = INDENTS[depth]
    start = f"{indent}<typedRegExp"
    inside = ""
    inside += _EXPRESSION[type(o.expression)](w, o.expression, depth + 1)
    return f"{start}>\n{inside}{indent}</typedRegExp>\n"


def _expression_writing_data(w: Writer, o: classes.ExpressionWritingData, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<writingData"
    if o.plus_sym is not None:
        start += f' plusSym="{o.plus_sym if o.plus_sym.isalnum() else escape(o.plus_sym)}"'
    if o.times_sym is not None:
        start += f' timesSym="{o.times_sym if o.times_sym.isalnum() else escape(o.times_sym)}"'
    if o.star_sym is not None:
        start += f' starSym="{o.star_sym if o.star_sym.isalnum() else escape(o.star_sym)}"'
    if o.zero_sym is not None:
        start += f' zeroSym="{o.zero_sym if o.zero_sym.isalnum() else escape(o.zero_sym)}"'
    if o.spaces_sym is not None:
        start += f' spacesSym="{o.spaces_sym if o.spaces_sym.isalnum() else escape(o.spaces_sym)}"'
    if o.weight_opening is not None:
        start += f' weightOpening="{o.weight_opening if o.weight_opening.isalnum() else escape(o.weight_opening)}"'
    if o.weight_closing is not None:
        start += f' weightClosing="{o.weight_closing if o.weight_closing.isalnum() else escape(o.weight_closing)}"'
    if o.open_par is not None:
        start += f' openPar="{o.open_par if o.open_par.isalnum() else escape(o.open_par)}"'
    if o.close_par is not None:
        start += f' closePar="{o.close_par if o.close_par.isalnum() else escape(o.close_par)}"'
    inside = ""
    for one_of_tapes in o.tapes:
        inside += _expression_writing_data(w, one_of_tapes, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</writingData>\n"


def _semiring(w: Writer, o: classes.Semiring, depth: int) -> str:
    indent = INDENTS[depth]
    start = f'{indent}<semiring type="{tags.SEMIRING_TYPE.format(o.type, w.in_2008)}"'
    if o.set is not None:
        start += f' set="{tags.NUMBER_SET.format(o.set, w.in_2008)}"'
    if o.operations is not None:
        start += f' {"operation" if w.in_2008 else "operations"}="{tags.OPERATIONS.format(o.operations, w.in_2008)}"'
    inside = ""
    if o.writing_data is not None:
        inside += _semiring_writing_data(w, o.writing_data, depth + 1)
    if o.semiring is not None:
        inside += _semiring(w, o.semiring, depth + 1)
    if o.monoid is not None:
        inside += _monoid(w, o.monoid, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</semiring>\n"


def _monoid(w: Writer, o: classes.Monoid, depth: int) -> str:
    indent = INDENTS[depth]
    start = f'{indent}<monoid type="{tags.MONOID_TYPE.format(o.type, w.in_2008)}"'
    if o.gen_kind is not None:
        start += f' genKind="{tags.GEN_KIND.format(o.gen_kind, w.in_2008)}"'
    if o.gen_descrip is not None:
        start += f' genDescrip="{tags.GEN_DESCRIP.format(o.gen_descrip, w.in_2008)}"'
    if o.gen_sort is not None:
        start += f' genSort="{tags.SORT.format(o.gen_sort, w.in_2008)}"'
    if o.gen_dim is not None:
        start += f' genDim="{tags.XS_INTEGER.format(o.gen_dim, w.in_2008)}"'
    if o.prod_dim is not None:
        start += f' prodDim="{tags.XS_INTEGER.format(o.prod_dim, w.in_2008)}"'
    inside = ""
    if o.writing_data is not None:
        inside += _monoid_writing_data(w, o.writing_data, depth + 1)
    if o.component_sorts is not None:
        inside += _gen_sort(w, o.component_sorts, depth + 1)
    for one_of_generators in o.generators:
        inside += w.write_deep(_mon_gen, one_of_generators, depth + 1)
    for one_of_factors in o.factors:
        inside += _monoid(w, one_of_factors, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</monoid>\n"


def _states(w: Writer, o: classes.States, depth: int) -> Iterator[str]:
    indent = INDENTS[depth]
    start = f"{indent}<states"
    return write_streamed(start, f"{indent}</states>\n", _states_content(w, o, depth + 1))


def _states_content(w: Writer, o: classes.States, depth: int) -> Iterator[str]:
    for items in in_batches(o.items):
        yield "".join([_state(w, one_of_items, depth) for one_of_items in items])


def _transitions(w: Writer, o: classes.Transitions, depth: int) -> Iterator[str]:
    indent = INDENTS[depth]
    start = f"{indent}<transitions"
    return write_streamed(start, f"{indent}</transitions>\n", _transitions_content(w, o, depth + 1))


def _transitions_content(w: Writer, o: classes.Transitions, depth: int) -> Iterator[str]:
    for items in in_batches(o.items):
        yield "".join(
            [
                _TRANSITIONS_ITEMS[type(one_of_items)](w, one_of_items, depth)
                for one_of_items in items
            ]
        )


def _sum(w: Writer, o: classes.Sum, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return w.defer(_sum, o)
    indent = INDENTS[depth]
    start = f"{indent}<sum"
    inside = ""
    for one_of_operands in o.operands:
        inside += _EXPRESSION[type(one_of_operands)](w, one_of_operands, depth + 1)
    return f"{start}>\n{inside}{indent}</sum>\n"


def _product(w: Writer, o: classes.Product, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return w.defer(_product, o)
    indent = INDENTS[depth]
    start = f"{indent}<product"
    inside = ""
    for one_of_operands in o.operands:
        inside += _EXPRESSION[type(one_of_operands)](w, one_of_operands, depth + 1)
    return f"{start}>\n{inside}{indent}</product>\n"


def _star(w: Writer, o: classes.Star, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return w.defer(_star, o)
    indent = INDENTS[depth]
    start = f"{indent}<star"
    inside = ""
    inside += _EXPRESSION[type(o.operand)](w, o.operand, depth + 1)
    return f"{start}>\n{inside}{indent}</star>\n"


def _left_ext_mul(w: Writer, o: classes.LeftExtMul, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return w.defer(_left_ext_mul, o)
    indent = INDENTS[depth]
    start = f"{indent}<leftExtMul"
    inside = ""
    inside += _weight(w, o.weight, depth + 1)
    inside += _EXPRESSION[type(o.operand)](w, o.operand, depth + 1)
    return f"{start}>\n{inside}{indent}</leftExtMul>\n"


def _right_ext_mul(w: Writer, o: classes.RightExtMul, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return w.defer(_right_ext_mul, o)
    indent = INDENTS[depth]
    start = f"{indent}<rightExtMul"
    inside = ""
    inside += _weight(w, o.weight, depth + 1)
    inside += _EXPRESSION[type(o.operand)](w, o.operand, depth + 1)
    return f"{start}>\n{inside}{indent}</rightExtMul>\n"


def _zero(w: Writer, o: classes.Zero, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<zero"
    return start + "/>\n"


def _one(w: Writer, o: classes.One, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<one"
    return start + "/>\n"


def _mon_elmt(w: Writer, o: classes.MonElmt, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return w.defer(_mon_elmt, o)
    indent = INDENTS[depth]
    start = f"{indent}<monElmt"
    inside = ""
    for one_of_items in o.items:
        inside += _MON_ELMT_ITEMS[type(one_of_items)](w, one_of_items, depth + 1)
    return f"{start}>\n{inside}{indent}</monElmt>\n"


def _semiring_writing_data(w: Writer, o: classes.SemiringWritingData, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<writingData"
    if o.identity_sym is not None:
        start += f' {"identitySymbol" if w.in_2008 else "identitySym"}="{o.identity_sym if o.identity_sym.isalnum() else escape(o.identity_sym)}"'
    if o.zero_sym is not None:
        start += f' {"zeroSymbol" if w.in_2008 else "zeroSym"}="{o.zero_sym if o.zero_sym.isalnum() else escape(o.zero_sym)}"'
    return start + "/>\n"


def _monoid_writing_data(w: Writer, o: classes.MonoidWritingData, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<writingData"
    if o.identity_sym is not None:
        start += f' {"identitySymbol" if w.in_2008 else "identitySym"}="{o.identity_sym if o.identity_sym.isalnum() else escape(o.identity_sym)}"'
    if o.times_sym is not None:
        start += f' timesSym="{o.times_sym if o.times_sym.isalnum() else escape(o.times_sym)}"'
    return start + "/>\n"


def _gen_sort(w: Writer, o: classes.GenSort, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<genSort"
    inside = ""
    for one_of_items in o.items:
        inside += _gen_comp_sort(w, one_of_items, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</genSort>\n"


def _mon_gen(w: Writer, o: classes.MonGen, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return w.defer(_mon_gen, o)
    indent = INDENTS[depth]
    start = f"{indent}<monGen"
    if o.value is not None:
        start += f' value="{o.value if o.value.isalnum() else escape(o.value)}"'
    inside = ""
    for one_of_components in o.components:
        inside += _mon_comp_gen(w, one_of_components, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</monGen>\n"


def _state(w: Writer, o: classes.State, depth: int) -> str:
    indent = INDENTS[depth]
    start = f'{indent}<state id="{o.id if o.id.isalnum() else escape(o.id)}"'
    if o.name is not None:
        start += f' name="{o.name if o.name.isalnum() else escape(o.name)}"'
    if o.key is not None:
        start += f' key="{tags.XS_INTEGER.format(o.key, w.in_2008)}"'
    inside = ""
    if o.geometric_data is not None:
        inside += _state_geometry(w, o.geometric_data, depth + 1)
    if o.drawing_data is not None:
        inside += _drawing_data(w, o.drawing_data, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</state>\n"


def _transition(w: Writer, o: classes.Transition, depth: int) -> str:
    indent = INDENTS[depth]
    start = f'{indent}<transition source="{o.source if o.source.isalnum() else escape(o.source)}" target="{o.target if o.target.isalnum() else escape(o.target)}"'
    inside = ""
    if o.geometric_data is not None:
        inside += _transition_geometry(w, o.geometric_data, depth + 1)
    if o.drawing_data is not None:
        inside += _drawing_data(w, o.drawing_data, depth + 1)
    inside += w.text_by_id.get(id(o.label)) or w.write_and_cache(_label, o.label, depth + 1)
    return f"{start}>\n{inside}{indent}</transition>\n"


def _initial(w: Writer, o: classes.Initial, depth: int) -> str:
    indent = INDENTS[depth]
    start = f'{indent}<initial state="{o.state if o.state.isalnum() else escape(o.state)}"'
    inside = ""
    if o.geometric_data is not None:
        inside += _initial_geometry(w, o.geometric_data, depth + 1)
    if o.drawing_data is not None:
        inside += _drawing_data(w, o.drawing_data, depth + 1)
    if o.label is not None:
        inside += w.text_by_id.get(id(o.label)) or w.write_and_cache(_label, o.label, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</initial>\n"


def _final(w: Writer, o: classes.Final, depth: int) -> str:
    indent = INDENTS[depth]
    start = f'{indent}<final state="{o.state if o.state.isalnum() else escape(o.state)}"'
    inside = ""
    if o.geometric_data is not None:
        inside += _final_geometry(w, o.geometric_data, depth + 1)
    if o.drawing_data is not None:
        inside += _drawing_data(w, o.drawing_data, depth + 1)
    if o.label is not None:
        inside += w.text_by_id.get(id(o.label)) or w.write_and_cache(_label, o.label, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</final>\n"


def _weight(w: Writer, o: classes.Weight, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return w.defer(_weight, o)
    indent = INDENTS[depth]
    start = f"{indent}<weight"
    if o.value is not None:
        start += f' value="{o.value if o.value.isalnum() else escape(o.value)}"'
    inside = ""
    if o.expression is not None:
        inside += _EXPRESSION[type(o.expression)](w, o.expression, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</weight>\n"


def _gen_comp_sort(w: Writer, o: classes.GenCompSort, depth: int) -> str:
    indent = INDENTS[depth]
    start = f'{indent}<genCompSort value="{tags.SORT.format(o.value, w.in_2008)}"'
    return start + "/>\n"


def _mon_comp_gen(w: Writer, o: classes.MonCompGen, depth: int) -> str:
    indent = INDENTS[depth]
    start = f'{indent}<monCompGen value="{o.value if o.value.isalnum() else escape(o.value)}"'
    return start + "/>\n"


def _state_geometry(w: Writer, o: classes.StateGeometry, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<geometricData"
    if o.x is not None:
        start += f' x="{tags.XS_DOUBLE.format(o.x, w.in_2008)}"'
    if o.y is not None:
        start += f' y="{tags.XS_DOUBLE.format(o.y, w.in_2008)}"'
    if o.extra_attributes:
        start += write_attributes(o.extra_attributes)
    inside = ""
    for one_of_extra_elements in o.extra_elements:
        inside += w.write_editors_element(one_of_extra_elements, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</geometricData>\n"


def _transition_geometry(w: Writer, o: classes.TransitionGeometry, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<geometricData"
    if o.transition_type is not None:
        start += f' transitionType="{tags.TRANSITION_TYPE.format(o.transition_type, w.in_2008)}"'
    if o.loop_dir is not None:
        start += f' loopDir="{tags.DIRECTION.format(o.loop_dir, w.in_2008)}"'
    if o.label_pos is not None:
        start += f' labelPos="{tags.XS_DOUBLE.format(o.label_pos, w.in_2008)}"'
    if o.label_dist is not None:
        start += f' labelDist="{tags.XS_DOUBLE.format(o.label_dist, w.in_2008)}"'
    if o.extra_attributes:
        start += write_attributes(o.extra_attributes)
    inside = ""
    for one_of_extra_elements in o.extra_elements:
        inside += w.write_editors_element(one_of_extra_elements, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</geometricData>\n"


def _label(w: Writer, o: classes.Label, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return w.defer(_label, o)
    indent = INDENTS[depth]
    start = f"{indent}<label"
    inside = ""
    inside += _EXPRESSION[type(o.expression)](w, o.expression, depth + 1)
    return f"{start}>\n{inside}{indent}</label>\n"


def _initial_geometry(w: Writer, o: classes.InitialGeometry, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<geometricData"
    if o.initial_dir is not None:
        start += f' initialDir="{tags.DIRECTION.format(o.initial_dir, w.in_2008)}"'
    if o.label_pos is not None:
        start += f' labelPos="{tags.XS_DOUBLE.format(o.label_pos, w.in_2008)}"'
    if o.label_dist is not None:
        start += f' labelDist="{tags.XS_DOUBLE.format(o.label_dist, w.in_2008)}"'
    if o.extra_attributes:
        start += write_attributes(o.extra_attributes)
    inside = ""
    for one_of_extra_elements in o.extra_elements:
        inside += w.write_editors_element(one_of_extra_elements, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</geometricData>\n"


def _final_geometry(w: Writer, o: classes.FinalGeometry, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<geometricData"
    if o.final_mod is not None:
        start += f' finalMod="{tags.FINAL_MOD.format(o.final_mod, w.in_2008)}"'
    if o.final_dir is not None:
        start += f' finalDir="{tags.DIRECTION.format(o.final_dir, w.in_2008)}"'
    if o.label_pos is not None:
        start += f' labelPos="{tags.XS_DOUBLE.format(o.label_pos, w.in_2008)}"'
    if o.label_dist is not None:
        start += f' labelDist="{tags.XS_DOUBLE.format(o.label_dist, w.in_2008)}"'
    if o.extra_attributes:
        start += write_attributes(o.extra_attributes)
    inside = ""
    for one_of_extra_elements in o.extra_elements:
        inside += w.write_editors_element(one_of_extra_elements, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</geometricData>\n"


_EXPRESSION: dict[type, WriteFunction] = {
    classes.Sum: _sum,
    classes.Product: _product,
    classes.Star: _star,
    classes.LeftExtMul: _left_ext_mul,
    classes.RightExtMul: _right_ext_mul,
    classes.Zero: _zero,
    classes.One: _one,
    classes.MonElmt: _mon_elmt,
}
_TRANSITIONS_ITEMS: dict[type, WriteFunction] = {
    classes.Transition: _transition,
    classes.Initial: _initial,
    classes.Final: _final,
}
_MON_ELMT_ITEMS: dict[type, WriteFunction] = {
    classes.MonGen: _mon_gen,
    classes.One: _one,
    classes.MonElmt: _mon_elmt,
}
write_root = _document
