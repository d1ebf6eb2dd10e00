"""What to write in place of the common constructs of XSD that the generator refuses."""

_DELETE_IT = "delete it"
_WRAP_THE_SEQUENCE = "put the elements into a new element, and let that one be optional or repeat"
_LIST_IN_A_CHOICE = "list the alternatives as the elements of an xs:choice in an xs:group"
_SHARE_BY_GROUPS = (
    "put what the types share into an xs:group and an xs:attributeGroup, and refer to those in each"
)
_ONE_TOKEN = "give it a type with one xs:enumeration"

# Each key is a construct and an attribute that it may not have.
FOR_ATTRIBUTES = {
    ("element", "ref"): "declare it here, with name= and type=, or share it by an xs:group",
    (
        "attribute",
        "ref",
    ): "declare it here, with name= and type=, or share it by an xs:attributeGroup",
    ("element", "fixed"): _ONE_TOKEN,
    ("attribute", "fixed"): _ONE_TOKEN,
    ("element", "default"): "make it an attribute, which may have a default",
    ("element", "nillable"): 'write minOccurs="0", and leave the element out where it has no value',
    ("element", "form"): _DELETE_IT,
    ("attribute", "form"): _DELETE_IT,
    ("element", "abstract"): _LIST_IN_A_CHOICE,
    ("element", "substitutionGroup"): _LIST_IN_A_CHOICE,
    ("complexType", "abstract"): _LIST_IN_A_CHOICE,
    ("complexType", "mixed"): "put the text into a child of the type xs:string",
    ("sequence", "minOccurs"): _WRAP_THE_SEQUENCE,
    ("sequence", "maxOccurs"): _WRAP_THE_SEQUENCE,
}

# Each key is a construct and a child that it may not have.
FOR_CHILDREN = {
    ("simpleType", "union"): (
        "write one xs:restriction that lists all the tokens, or one of xs:token with an xs:pattern"
    ),
    ("complexType", "complexContent"): _SHARE_BY_GROUPS,
    ("complexType", "all"): "write an xs:sequence, which fixes the order",
    ("choice", "sequence"): "put the sequence into the type of a new element of the choice",
    ("choice", "choice"): "list its elements in the outer choice",
    ("choice", "group"): "list its elements in the choice",
    ("sequence", "sequence"): "list its elements in the outer sequence",
    ("simpleContent", "restriction"): "restrict a simple type, and write an xs:extension of that",
    (
        "restriction",
        "whiteSpace",
    ): "restrict xs:token, which is trimmed, or xs:string, which is not",
    ("schema", "attribute"): "declare it in the type that has it, or in an xs:attributeGroup",
    ("schema", "import"): "declare the types in this namespace, in a file that xs:include names",
}
