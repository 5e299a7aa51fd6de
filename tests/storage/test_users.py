"""A request that adds a user can be sent again."""

import pytest
from sqlalchemy.exc import IntegrityError

from tests.findings import told
from vaxalloc.problems import Problem
from vaxalloc.service.storage import users
from vaxalloc.service.storage.creation import Attempt
from vaxalloc.service.storage.drafts import Draft

ATTEMPT = Attempt("key", "digest")


def stored(api, write, *arguments):
    result = write(draft := Draft(), *arguments)
    with api.database.write() as tx:
        draft.apply(tx)
    return result


def test_a_key_adds_one_user_to_each_campaign(any_api):
    first, second = (any_api.start().started["id"] for _ in range(2))
    user, _ = stored(any_api, users.add, first, "A", "viewer", None, ATTEMPT)
    with any_api.database.read() as tx:
        assert users.created_by(tx, first, ATTEMPT) == user
        assert users.created_by(tx, second, ATTEMPT) is users.created_by(tx, first, None) is None
        with pytest.raises(Problem) as refusal:
            users.created_by(tx, first, Attempt("key", "another digest"))
    told(refusal.value, "idempotency-key-reused", key="key")
    stored(any_api, users.add, second, "A", "viewer", None, ATTEMPT)
    with pytest.raises(IntegrityError):
        stored(any_api, users.add, first, "A", "viewer", None, ATTEMPT)


def test_a_new_token_ends_the_old_one_and_no_other(any_api):
    campaign = any_api.start().started["id"]
    (user, old), (other, kept) = (
        stored(any_api, users.add, campaign, name, "viewer", None) for name in "AB"
    )
    new = stored(any_api, users.new_token, user)
    with any_api.database.read() as tx:
        assert [users.holder(tx, token) for token in (old, new, kept)] == [None, user, other]
