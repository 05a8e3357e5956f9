"""Test outcomes as JUnit XML, which CI services display."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, count
from xml.etree import ElementTree

from rotordyn.output.printable import printable

Outcome = tuple[str, str, str]  # a name; "", "failure", "error" or "skipped"; and a message


def junit_xml(suites: Mapping[str, Sequence[Outcome]]) -> bytes:
    root = ElementTree.Element(
        "testsuites", _counts([each for suite in suites.values() for each in suite])
    )
    for origin, outcomes in suites.items():
        suite = ElementTree.SubElement(root, "testsuite", _counts(outcomes), name=printable(origin))
        names = _told_apart(printable(name) for name, _, _ in outcomes)
        for name, (_, trouble, message) in zip(names, outcomes, strict=True):
            case = ElementTree.SubElement(suite, "testcase", classname=printable(origin), name=name)
            if trouble:
                ElementTree.SubElement(case, trouble, message=printable(message)).text = printable(
                    message
                )
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True)) + b"\n"


def _told_apart(names: Iterable[str]) -> list[str]:
    """CI services merge tests of one name, so a repeat gets a number."""
    taken: dict[str, None] = {}
    for name in names:
        numbered = (f"{name} ({number})" for number in count(2))
        taken[next(each for each in chain([name], numbered) if each not in taken)] = None
    return list(taken)


def _counts(outcomes: Sequence[Outcome]) -> dict[str, str]:
    troubles = [trouble for _, trouble, _ in outcomes]
    counts = {
        "tests": len(troubles),
        "failures": troubles.count("failure"),
        "errors": troubles.count("error"),
    }
    if "skipped" in troubles:
        counts["skipped"] = troubles.count("skipped")
    return {key: str(number) for key, number in counts.items()}
