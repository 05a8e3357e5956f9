import pytest

from rotordyn.output.plain import csv_text, figure
from rotordyn.output.screen import Screen
from rotordyn.units import FRACTION, LENGTH
from tests.support import PROTOTYPE, run


def test_markup_and_control_codes_stay_text():
    arguments = ["--set", 'title="[red]a[/b] :x: \\u001b[2J"', "--set", "flange.1.name=b[bold]"]
    assert "[red]a[/b] :x: \\x1b[2J" in run("savonius", PROTOTYPE, *arguments).stdout
    assert "b[bold]" in run("savonius", PROTOTYPE, *arguments, "--table", "parts").stdout


def test_csv_starts_no_formula_and_keeps_numbers():
    row = ["=1+1", "@a", "-b", " +c", -1.5, None, True, 'a,"b"']
    assert csv_text([row]) == '\'=1+1,\'@a,\'-b,\' +c,-1.5,,true,"a,""b"""\n'


def test_a_column_of_numbers_in_one_cell_is_no_formula():
    assert csv_text([[[-1.5, 2.0], ["-a", "b"]]]) == "-1.5 2.0,'-a b\n"


def test_a_wide_table_continues_below_with_every_digit():
    screen = Screen()
    cells = [f"{number}.2345e-10" for number in range(20)]
    screen.table("wide", ["name", *"abcdefghijklmnopqrst"], [["row", *cells]], range(1, 21))
    assert all(cell in screen.text() for cell in cells)
    assert max(map(len, screen.text().splitlines())) <= 80


def test_an_ascii_console_gets_its_tables():
    screen = Screen(unicode=False)
    screen.table("title", ["a"], [["1"]], [0])
    assert screen.text().isascii()


@pytest.mark.parametrize(
    ("value", "kind", "text"),
    [
        (2.4, LENGTH, "2.4000"),
        (9999.99, LENGTH, "10000"),
        (3.23456e-9, LENGTH, "3.2346e-9"),
        (0.0, LENGTH, "0"),
        (None, LENGTH, "-"),
        (-0.8423, FRACTION, "-84.2%"),
        (-0.00012, FRACTION, "-0.0120%"),
    ],
)
def test_figures(value, kind, text):
    assert figure(value, kind) == text
