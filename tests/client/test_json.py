"""What the client writes as JSON, whichever library writes it."""

import json
from datetime import date

import numpy as np
import pytest

from vaxalloc.client.transport import as_json


def test_numbers_dates_and_arrays_arrive_exactly():
    figures = np.random.default_rng(0).lognormal(0, 30, 1000)
    sent = {"figures": figures, "count": np.int64(3), "day": date(2027, 1, 4), "node": "Ségou"}
    expected = {"figures": figures.tolist(), "count": 3, "day": "2027-01-04", "node": "Ségou"}
    assert json.loads(as_json(sent).encode()) == expected


def test_half_a_surrogate_pair_is_left_for_the_service_to_refuse():
    assert as_json(["\ud800"]) == '["\\ud800"]'


def test_what_is_not_data_is_refused_by_its_type():
    with pytest.raises(TypeError, match="object cannot be sent as JSON"):
        as_json([object()])
