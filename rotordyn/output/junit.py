"""Test outcomes as JUnit XML, which CI services display."""

from collections.abc import Mapping, Sequence
from xml.etree import ElementTree

from rotordyn.output.printable import printable

Outcome = tuple[str, str, str]  # a name; "", "failure" or "error"; and a message


def junit_xml(suites: Mapping[str, Sequence[Outcome]]) -> bytes:
    root = ElementTree.Element(
        "testsuites", _counts([each for suite in suites.values() for each in suite])
    )
    for origin, outcomes in suites.items():
        suite = ElementTree.SubElement(root, "testsuite", _counts(outcomes), name=printable(origin))
        for name, trouble, message in outcomes:
            case = ElementTree.SubElement(
                suite, "testcase", classname=printable(origin), name=printable(name)
            )
            if trouble:
                ElementTree.SubElement(case, trouble, message=printable(message)).text = printable(
                    message
                )
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True)) + b"\n"


def _counts(outcomes: Sequence[Outcome]) -> dict[str, str]:
    troubles = [trouble for _, trouble, _ in outcomes]
    counts = {
        "tests": len(troubles),
        "failures": troubles.count("failure"),
        "errors": troubles.count("error"),
    }
    return {key: str(count) for key, count in counts.items()}
