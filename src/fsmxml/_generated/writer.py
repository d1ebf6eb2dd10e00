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


def _document(writer: Writer, obj: classes.Document, depth: int) -> Iterator[str]:
    indent = INDENTS[depth]
    start = f"{indent}<{'fsxml' if writer.in_2008 else 'fsmxml'}{writer.declaration}"
    if obj.version is not None:
        start += f' version="{obj.version if obj.version.isalnum() else escape(obj.version)}"'
    if obj.schema_hints:
        start += write_attributes(obj.schema_hints)
    return write_streamed(
        start,
        f"{indent}</{'fsxml' if writer.in_2008 else 'fsmxml'}>\n",
        _document_content(writer, obj, depth + 1),
    )


def _document_content(writer: Writer, obj: classes.Document, depth: int) -> Iterator[str]:
    for one_of_items in obj.items:
        if isinstance(one_of_items, classes.Automaton):
            yield from _automaton(writer, one_of_items, depth)
        if isinstance(one_of_items, classes.RegExp):
            yield _reg_exp(writer, one_of_items, depth)


def _automaton(writer: Writer, obj: classes.Automaton, depth: int) -> Iterator[str]:
    indent = INDENTS[depth]
    start = f"{indent}<automaton"
    if obj.name is not None:
        start += f' name="{obj.name if obj.name.isalnum() else escape(obj.name)}"'
    if obj.reading_dir is not None:
        start += f' readingDir="{tags.READING_DIR.format(obj.reading_dir, writer.in_2008)}"'
    return write_streamed(
        start, f"{indent}</automaton>\n", _automaton_content(writer, obj, depth + 1)
    )


def _automaton_content(writer: Writer, obj: classes.Automaton, depth: int) -> Iterator[str]:
    if obj.geometric_data is not None:
        yield _automaton_geometry(writer, obj.geometric_data, depth)
    if obj.drawing_data is not None:
        yield _drawing_data(writer, obj.drawing_data, depth)
    yield _value_type(writer, obj.value_type, depth)
    yield from _automaton_struct(writer, obj.structure, depth)


def _reg_exp(writer: Writer, obj: classes.RegExp, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<regExp"
    if obj.name is not None:
        start += f' name="{obj.name if obj.name.isalnum() else escape(obj.name)}"'
    inside = ""
    inside += _value_type(writer, obj.value_type, depth + 1)
    inside += writer.write_deep(_typed_reg_exp, obj.typed_reg_exp, depth + 1)
    return f"{start}>\n{inside}{indent}</regExp>\n"


def _automaton_geometry(writer: Writer, obj: classes.AutomatonGeometry, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<geometricData"
    if obj.x is not None:
        start += f' x="{tags.XS_DOUBLE.format(obj.x, writer.in_2008)}"'
    if obj.y is not None:
        start += f' y="{tags.XS_DOUBLE.format(obj.y, writer.in_2008)}"'
    return start + "/>\n"


def _drawing_data(writer: Writer, obj: classes.DrawingData, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<drawingData"
    if obj.drawing_class is not None:
        start += f' drawingClass="{obj.drawing_class if obj.drawing_class.isalnum() else escape(obj.drawing_class)}"'
    if obj.extra_attributes:
        start += write_attributes(obj.extra_attributes)
    inside = ""
    for one_of_extra_elements in obj.extra_elements:
        inside += writer.write_editors_element(one_of_extra_elements, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</drawingData>\n"


def _value_type(writer: Writer, obj: classes.ValueType, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<valueType"
    inside = ""
    if obj.writing_data is not None:
        inside += _expression_writing_data(writer, obj.writing_data, depth + 1)
    inside += _semiring(writer, obj.semiring, depth + 1)
    inside += _monoid(writer, obj.monoid, depth + 1)
    return f"{start}>\n{inside}{indent}</valueType>\n"


def _automaton_struct(writer: Writer, obj: classes.AutomatonStruct, depth: int) -> Iterator[str]:
    indent = INDENTS[depth]
    start = f"{indent}<{'automStruct' if writer.in_2008 else 'automatonStruct'}"
    return write_streamed(
        start,
        f"{indent}</{'automStruct' if writer.in_2008 else 'automatonStruct'}>\n",
        _automaton_struct_content(writer, obj, depth + 1),
    )


def _automaton_struct_content(
    writer: Writer, obj: classes.AutomatonStruct, depth: int
) -> Iterator[str]:
    yield from _states(writer, obj.states, depth)
    yield from _transitions(writer, obj.transitions, depth)


def _typed_reg_exp(writer: Writer, obj: classes.TypedRegExp, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return writer.defer(_typed_reg_exp, obj)
    indent = INDENTS[depth]
    start = f"{indent}<typedRegExp"
    inside = ""
    inside += _EXPRESSION[type(obj.expression)](writer, obj.expression, depth + 1)
    return f"{start}>\n{inside}{indent}</typedRegExp>\n"


def _expression_writing_data(writer: Writer, obj: classes.ExpressionWritingData, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<writingData"
    if obj.plus_sym is not None:
        start += f' plusSym="{obj.plus_sym if obj.plus_sym.isalnum() else escape(obj.plus_sym)}"'
    if obj.times_sym is not None:
        start += (
            f' timesSym="{obj.times_sym if obj.times_sym.isalnum() else escape(obj.times_sym)}"'
        )
    if obj.star_sym is not None:
        start += f' starSym="{obj.star_sym if obj.star_sym.isalnum() else escape(obj.star_sym)}"'
    if obj.zero_sym is not None:
        start += f' zeroSym="{obj.zero_sym if obj.zero_sym.isalnum() else escape(obj.zero_sym)}"'
    if obj.spaces_sym is not None:
        start += (
            f' spacesSym="{obj.spaces_sym if obj.spaces_sym.isalnum() else escape(obj.spaces_sym)}"'
        )
    if obj.weight_opening is not None:
        start += f' weightOpening="{obj.weight_opening if obj.weight_opening.isalnum() else escape(obj.weight_opening)}"'
    if obj.weight_closing is not None:
        start += f' weightClosing="{obj.weight_closing if obj.weight_closing.isalnum() else escape(obj.weight_closing)}"'
    if obj.open_par is not None:
        start += f' openPar="{obj.open_par if obj.open_par.isalnum() else escape(obj.open_par)}"'
    if obj.close_par is not None:
        start += (
            f' closePar="{obj.close_par if obj.close_par.isalnum() else escape(obj.close_par)}"'
        )
    inside = ""
    for one_of_tapes in obj.tapes:
        inside += _expression_writing_data(writer, one_of_tapes, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</writingData>\n"


def _semiring(writer: Writer, obj: classes.Semiring, depth: int) -> str:
    indent = INDENTS[depth]
    start = f'{indent}<semiring type="{tags.SEMIRING_TYPE.format(obj.type, writer.in_2008)}"'
    if obj.set is not None:
        start += f' set="{tags.NUMBER_SET.format(obj.set, writer.in_2008)}"'
    if obj.operations is not None:
        start += f' {"operation" if writer.in_2008 else "operations"}="{tags.OPERATIONS.format(obj.operations, writer.in_2008)}"'
    inside = ""
    if obj.writing_data is not None:
        inside += _semiring_writing_data(writer, obj.writing_data, depth + 1)
    if obj.semiring is not None:
        inside += _semiring(writer, obj.semiring, depth + 1)
    if obj.monoid is not None:
        inside += _monoid(writer, obj.monoid, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</semiring>\n"


def _monoid(writer: Writer, obj: classes.Monoid, depth: int) -> str:
    indent = INDENTS[depth]
    start = f'{indent}<monoid type="{tags.MONOID_TYPE.format(obj.type, writer.in_2008)}"'
    if obj.gen_kind is not None:
        start += f' genKind="{tags.GEN_KIND.format(obj.gen_kind, writer.in_2008)}"'
    if obj.gen_descrip is not None:
        start += f' genDescrip="{tags.GEN_DESCRIP.format(obj.gen_descrip, writer.in_2008)}"'
    if obj.gen_sort is not None:
        start += f' genSort="{tags.SORT.format(obj.gen_sort, writer.in_2008)}"'
    if obj.gen_dim is not None:
        start += f' genDim="{tags.XS_INTEGER.format(obj.gen_dim, writer.in_2008)}"'
    if obj.prod_dim is not None:
        start += f' prodDim="{tags.XS_INTEGER.format(obj.prod_dim, writer.in_2008)}"'
    inside = ""
    if obj.writing_data is not None:
        inside += _monoid_writing_data(writer, obj.writing_data, depth + 1)
    if obj.component_sorts is not None:
        inside += _gen_sort(writer, obj.component_sorts, depth + 1)
    for one_of_generators in obj.generators:
        inside += writer.write_deep(_mon_gen, one_of_generators, depth + 1)
    for one_of_factors in obj.factors:
        inside += _monoid(writer, one_of_factors, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</monoid>\n"


def _states(writer: Writer, obj: classes.States, depth: int) -> Iterator[str]:
    indent = INDENTS[depth]
    start = f"{indent}<states"
    return write_streamed(start, f"{indent}</states>\n", _states_content(writer, obj, depth + 1))


def _states_content(writer: Writer, obj: classes.States, depth: int) -> Iterator[str]:
    for batch_of_items in in_batches(obj.items):
        yield "".join([_state(writer, one_of_items, depth) for one_of_items in batch_of_items])


def _transitions(writer: Writer, obj: classes.Transitions, depth: int) -> Iterator[str]:
    indent = INDENTS[depth]
    start = f"{indent}<transitions"
    return write_streamed(
        start, f"{indent}</transitions>\n", _transitions_content(writer, obj, depth + 1)
    )


def _transitions_content(writer: Writer, obj: classes.Transitions, depth: int) -> Iterator[str]:
    for batch_of_items in in_batches(obj.items):
        yield "".join(
            [
                _TRANSITIONS_ITEMS[type(one_of_items)](writer, one_of_items, depth)
                for one_of_items in batch_of_items
            ]
        )


def _sum(writer: Writer, obj: classes.Sum, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return writer.defer(_sum, obj)
    indent = INDENTS[depth]
    start = f"{indent}<sum"
    inside = ""
    for one_of_operands in obj.operands:
        inside += _EXPRESSION[type(one_of_operands)](writer, one_of_operands, depth + 1)
    return f"{start}>\n{inside}{indent}</sum>\n"


def _product(writer: Writer, obj: classes.Product, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return writer.defer(_product, obj)
    indent = INDENTS[depth]
    start = f"{indent}<product"
    inside = ""
    for one_of_operands in obj.operands:
        inside += _EXPRESSION[type(one_of_operands)](writer, one_of_operands, depth + 1)
    return f"{start}>\n{inside}{indent}</product>\n"


def _star(writer: Writer, obj: classes.Star, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return writer.defer(_star, obj)
    indent = INDENTS[depth]
    start = f"{indent}<star"
    inside = ""
    inside += _EXPRESSION[type(obj.operand)](writer, obj.operand, depth + 1)
    return f"{start}>\n{inside}{indent}</star>\n"


def _left_ext_mul(writer: Writer, obj: classes.LeftExtMul, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return writer.defer(_left_ext_mul, obj)
    indent = INDENTS[depth]
    start = f"{indent}<leftExtMul"
    inside = ""
    inside += _weight(writer, obj.weight, depth + 1)
    inside += _EXPRESSION[type(obj.operand)](writer, obj.operand, depth + 1)
    return f"{start}>\n{inside}{indent}</leftExtMul>\n"


def _right_ext_mul(writer: Writer, obj: classes.RightExtMul, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return writer.defer(_right_ext_mul, obj)
    indent = INDENTS[depth]
    start = f"{indent}<rightExtMul"
    inside = ""
    inside += _weight(writer, obj.weight, depth + 1)
    inside += _EXPRESSION[type(obj.operand)](writer, obj.operand, depth + 1)
    return f"{start}>\n{inside}{indent}</rightExtMul>\n"


def _zero(writer: Writer, obj: classes.Zero, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<zero"
    return start + "/>\n"


def _one(writer: Writer, obj: classes.One, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<one"
    return start + "/>\n"


def _mon_elmt(writer: Writer, obj: classes.MonElmt, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return writer.defer(_mon_elmt, obj)
    indent = INDENTS[depth]
    start = f"{indent}<monElmt"
    inside = ""
    for one_of_items in obj.items:
        inside += _MON_ELMT_ITEMS[type(one_of_items)](writer, one_of_items, depth + 1)
    return f"{start}>\n{inside}{indent}</monElmt>\n"


def _semiring_writing_data(writer: Writer, obj: classes.SemiringWritingData, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<writingData"
    if obj.identity_sym is not None:
        start += f' {"identitySymbol" if writer.in_2008 else "identitySym"}="{obj.identity_sym if obj.identity_sym.isalnum() else escape(obj.identity_sym)}"'
    if obj.zero_sym is not None:
        start += f' {"zeroSymbol" if writer.in_2008 else "zeroSym"}="{obj.zero_sym if obj.zero_sym.isalnum() else escape(obj.zero_sym)}"'
    return start + "/>\n"


def _monoid_writing_data(writer: Writer, obj: classes.MonoidWritingData, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<writingData"
    if obj.identity_sym is not None:
        start += f' {"identitySymbol" if writer.in_2008 else "identitySym"}="{obj.identity_sym if obj.identity_sym.isalnum() else escape(obj.identity_sym)}"'
    if obj.times_sym is not None:
        start += (
            f' timesSym="{obj.times_sym if obj.times_sym.isalnum() else escape(obj.times_sym)}"'
        )
    return start + "/>\n"


def _gen_sort(writer: Writer, obj: classes.GenSort, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<genSort"
    inside = ""
    for one_of_items in obj.items:
        inside += _gen_comp_sort(writer, one_of_items, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</genSort>\n"


def _mon_gen(writer: Writer, obj: classes.MonGen, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return writer.defer(_mon_gen, obj)
    indent = INDENTS[depth]
    start = f"{indent}<monGen"
    if obj.value is not None:
        start += f' value="{obj.value if obj.value.isalnum() else escape(obj.value)}"'
    inside = ""
    for one_of_components in obj.components:
        inside += _mon_comp_gen(writer, one_of_components, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</monGen>\n"


def _state(writer: Writer, obj: classes.State, depth: int) -> str:
    indent = INDENTS[depth]
    start = f'{indent}<state id="{obj.id if obj.id.isalnum() else escape(obj.id)}"'
    if obj.name is not None:
        start += f' name="{obj.name if obj.name.isalnum() else escape(obj.name)}"'
    if obj.key is not None:
        start += f' key="{tags.XS_INTEGER.format(obj.key, writer.in_2008)}"'
    inside = ""
    if obj.geometric_data is not None:
        inside += _state_geometry(writer, obj.geometric_data, depth + 1)
    if obj.drawing_data is not None:
        inside += _drawing_data(writer, obj.drawing_data, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</state>\n"


def _transition(writer: Writer, obj: classes.Transition, depth: int) -> str:
    indent = INDENTS[depth]
    start = f'{indent}<transition source="{obj.source if obj.source.isalnum() else escape(obj.source)}" target="{obj.target if obj.target.isalnum() else escape(obj.target)}"'
    inside = ""
    if obj.geometric_data is not None:
        inside += _transition_geometry(writer, obj.geometric_data, depth + 1)
    if obj.drawing_data is not None:
        inside += _drawing_data(writer, obj.drawing_data, depth + 1)
    inside += writer.text_by_id.get(id(obj.label)) or writer.write_and_cache(
        _label, obj.label, depth + 1
    )
    return f"{start}>\n{inside}{indent}</transition>\n"


def _initial(writer: Writer, obj: classes.Initial, depth: int) -> str:
    indent = INDENTS[depth]
    start = f'{indent}<initial state="{obj.state if obj.state.isalnum() else escape(obj.state)}"'
    inside = ""
    if obj.geometric_data is not None:
        inside += _initial_geometry(writer, obj.geometric_data, depth + 1)
    if obj.drawing_data is not None:
        inside += _drawing_data(writer, obj.drawing_data, depth + 1)
    if obj.label is not None:
        inside += writer.text_by_id.get(id(obj.label)) or writer.write_and_cache(
            _label, obj.label, depth + 1
        )
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</initial>\n"


def _final(writer: Writer, obj: classes.Final, depth: int) -> str:
    indent = INDENTS[depth]
    start = f'{indent}<final state="{obj.state if obj.state.isalnum() else escape(obj.state)}"'
    inside = ""
    if obj.geometric_data is not None:
        inside += _final_geometry(writer, obj.geometric_data, depth + 1)
    if obj.drawing_data is not None:
        inside += _drawing_data(writer, obj.drawing_data, depth + 1)
    if obj.label is not None:
        inside += writer.text_by_id.get(id(obj.label)) or writer.write_and_cache(
            _label, obj.label, depth + 1
        )
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</final>\n"


def _weight(writer: Writer, obj: classes.Weight, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return writer.defer(_weight, obj)
    indent = INDENTS[depth]
    start = f"{indent}<weight"
    if obj.value is not None:
        start += f' value="{obj.value if obj.value.isalnum() else escape(obj.value)}"'
    inside = ""
    if obj.expression is not None:
        inside += _EXPRESSION[type(obj.expression)](writer, obj.expression, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</weight>\n"


def _gen_comp_sort(writer: Writer, obj: classes.GenCompSort, depth: int) -> str:
    indent = INDENTS[depth]
    start = f'{indent}<genCompSort value="{tags.SORT.format(obj.value, writer.in_2008)}"'
    return start + "/>\n"


def _mon_comp_gen(writer: Writer, obj: classes.MonCompGen, depth: int) -> str:
    indent = INDENTS[depth]
    start = f'{indent}<monCompGen value="{obj.value if obj.value.isalnum() else escape(obj.value)}"'
    return start + "/>\n"


def _state_geometry(writer: Writer, obj: classes.StateGeometry, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<geometricData"
    if obj.x is not None:
        start += f' x="{tags.XS_DOUBLE.format(obj.x, writer.in_2008)}"'
    if obj.y is not None:
        start += f' y="{tags.XS_DOUBLE.format(obj.y, writer.in_2008)}"'
    if obj.extra_attributes:
        start += write_attributes(obj.extra_attributes)
    inside = ""
    for one_of_extra_elements in obj.extra_elements:
        inside += writer.write_editors_element(one_of_extra_elements, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</geometricData>\n"


def _transition_geometry(writer: Writer, obj: classes.TransitionGeometry, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<geometricData"
    if obj.transition_type is not None:
        start += (
            f' transitionType="{tags.TRANSITION_TYPE.format(obj.transition_type, writer.in_2008)}"'
        )
    if obj.loop_dir is not None:
        start += f' loopDir="{tags.DIRECTION.format(obj.loop_dir, writer.in_2008)}"'
    if obj.label_pos is not None:
        start += f' labelPos="{tags.XS_DOUBLE.format(obj.label_pos, writer.in_2008)}"'
    if obj.label_dist is not None:
        start += f' labelDist="{tags.XS_DOUBLE.format(obj.label_dist, writer.in_2008)}"'
    if obj.extra_attributes:
        start += write_attributes(obj.extra_attributes)
    inside = ""
    for one_of_extra_elements in obj.extra_elements:
        inside += writer.write_editors_element(one_of_extra_elements, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</geometricData>\n"


def _label(writer: Writer, obj: classes.Label, depth: int) -> str:
    if depth > RECURSION_LIMIT:
        return writer.defer(_label, obj)
    indent = INDENTS[depth]
    start = f"{indent}<label"
    inside = ""
    inside += _EXPRESSION[type(obj.expression)](writer, obj.expression, depth + 1)
    return f"{start}>\n{inside}{indent}</label>\n"


def _initial_geometry(writer: Writer, obj: classes.InitialGeometry, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<geometricData"
    if obj.initial_dir is not None:
        start += f' initialDir="{tags.DIRECTION.format(obj.initial_dir, writer.in_2008)}"'
    if obj.label_pos is not None:
        start += f' labelPos="{tags.XS_DOUBLE.format(obj.label_pos, writer.in_2008)}"'
    if obj.label_dist is not None:
        start += f' labelDist="{tags.XS_DOUBLE.format(obj.label_dist, writer.in_2008)}"'
    if obj.extra_attributes:
        start += write_attributes(obj.extra_attributes)
    inside = ""
    for one_of_extra_elements in obj.extra_elements:
        inside += writer.write_editors_element(one_of_extra_elements, depth + 1)
    if not inside:
        return start + "/>\n"
    return f"{start}>\n{inside}{indent}</geometricData>\n"


def _final_geometry(writer: Writer, obj: classes.FinalGeometry, depth: int) -> str:
    indent = INDENTS[depth]
    start = f"{indent}<geometricData"
    if obj.final_mod is not None:
        start += f' finalMod="{tags.FINAL_MOD.format(obj.final_mod, writer.in_2008)}"'
    if obj.final_dir is not None:
        start += f' finalDir="{tags.DIRECTION.format(obj.final_dir, writer.in_2008)}"'
    if obj.label_pos is not None:
        start += f' labelPos="{tags.XS_DOUBLE.format(obj.label_pos, writer.in_2008)}"'
    if obj.label_dist is not None:
        start += f' labelDist="{tags.XS_DOUBLE.format(obj.label_dist, writer.in_2008)}"'
    if obj.extra_attributes:
        start += write_attributes(obj.extra_attributes)
    inside = ""
    for one_of_extra_elements in obj.extra_elements:
        inside += writer.write_editors_element(one_of_extra_elements, depth + 1)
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
