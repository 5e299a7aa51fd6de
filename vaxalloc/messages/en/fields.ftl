### JSON, and the fields and parameters of a request.

## The value $field names a part of the request, and is null for the whole body.

json-not-valid =
    { GIVEN($field) ->
        [yes] { $field }
       *[no] The body
    } is not valid JSON: { $cause }.
json-has-too-many-objects =
    { GIVEN($field) ->
        [yes] { $field }
       *[no] The body
    } has { $count } lists and objects, too many to hold rows.
json-has-too-many-values =
    { GIVEN($field) ->
        [yes] { $field }
       *[no] The body
    } has { $count } values in { $objects } { $objects ->
        [one] object
       *[other] objects
    }, too many to be rows.
too-many-fields = The body has more than { $limit } fields.

## Faults of one field.

unknown-field = unknown field{ SUGGEST($nearest) }
field-misplaced = this field belongs elsewhere in the body
field-missing = Field required
    .planner = a value is needed
field-of-wrong-type =
    Input should be { $expected ->
        [object] a JSON object
       *[other] a valid { $expected }
    }
    .planner = the value should be { WORD($expected, kind: "type") }
field-not-parsed =
    Input should be a valid { $expected }, unable to { $expected ->
        [integer] parse string as an integer
        [number] parse string as a number
       *[boolean] interpret input
    }
    .planner = the value should be { WORD($expected, kind: "type") }
field-not-whole = Input should be a valid integer, got a number with a fractional part
    .planner = the value should be a whole number
field-not-finite = Input should be a finite number
    .planner = the value should be a finite number
field-not-a-date = Input should be a valid date in the format YYYY-MM-DD
    .planner = the value should be a date, such as 2027-01-18
field-not-a-choice =
    Input should be { COUNT($choices) ->
        [1] { NAMES($choices) }
        [2] { NAMES($choices, join: "or") }
       *[other] one of { NAMES($choices) }
    }
    .planner = the value should be { NAMES($choices, join: "or") }
field-out-of-range =
    Input should be { $bound ->
        [gt] greater than
        [ge] greater than or equal to
        [lt] less than
       *[le] less than or equal to
    } { EXACT($limit) }
    .planner =
        the value should be { $bound ->
            [gt] more than
            [ge] at least
            [lt] less than
           *[le] at most
        } { EXACT($limit) }
field-breaks-pattern = String should match pattern '{ $pattern }'
    .planner = the text should match the pattern “{ $pattern }”
field-of-wrong-length =
    String should have at { $bound ->
        [ge] least
       *[le] most
    } { EXACT($limit) } { $limit ->
        [one] character
       *[other] characters
    }
    .planner =
        the text should have at { $bound ->
            [ge] least
           *[le] most
        } { $limit } { $limit ->
            [one] character
           *[other] characters
        }
field-of-wrong-size =
    { $container ->
        [dictionary] Dictionary
       *[other] List
    } should have at { $bound ->
        [ge] least
       *[le] most
    } { EXACT($limit) } { $limit ->
        [one] item
       *[other] items
    } after validation{ GIVEN($count) ->
        [yes] , not { EXACT($count) }
       *[no] { "" }
    }
field-not-valid = { $cause }

## Types, for WORD($expected, kind: "type").

word-type-string = a text
word-type-integer = a whole number
word-type-number = a number
word-type-boolean = true or false
word-type-list = a list
word-type-dictionary = a JSON object
word-type-object = a JSON object
word-type-date = a date
