"""Rows on the screen."""

from vaxalloc.cli.rows import show_rows


def test_a_field_that_a_later_service_adds_does_not_stop_the_table(capsys):
    show_rows([{"node": "north", "doses": 250.0, "later": {"nested": [1]}}], None)
    assert {"north", "250"} <= {*capsys.readouterr().out.split()}
