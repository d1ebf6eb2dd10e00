"""Compiles programs under strict flags, and runs them in the C locale."""

import os
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

import fsmxml
from tests.support.outside import needs

LANGUAGES = [
    pytest.param("c", marks=needs("gcc")),
    pytest.param("cpp", marks=needs("g++")),
    pytest.param("java", marks=needs("javac", "java")),
    pytest.param("prolog", marks=needs("swipl")),
]
EXTENSIONS = {"c": "c", "cpp": "cpp", "java": "java", "prolog": "pl"}

_STRICT = """-Werror -Wall -Wextra -pedantic -Wconversion -Wsign-conversion -Wshadow -Wcast-qual
    -Wmissing-declarations -Wundef -Wformat=2 -Wunused-const-variable"""
GCC = f"gcc -std=c99 {_STRICT} -Wstrict-prototypes -Wwrite-strings".split()
GXX = f"g++ -std=c++17 {_STRICT} -Wold-style-cast -Wzero-as-null-pointer-constant".split()
JAVAC = ["javac", "-J-XX:TieredStopAtLevel=1", "--release", "8", "-Xlint:all,-options", "-Werror"]
JAVA = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"]
# On a busy machine, its collector's thread may be slow to end, and it says so.
SWIPL = ["swipl", "--no-threads", "-f", "none", "--on-warning=status"]
_HEADERS = """math.h stdint.h stdio.h stdlib.h string.h
    new optional stdexcept string string_view utility"""


def execute(command, folder, data=b"", stdout=subprocess.PIPE):
    environment = {**os.environ, "LC_ALL": "C"}
    return subprocess.run(
        command, cwd=folder, input=data, stdout=stdout, stderr=subprocess.PIPE, env=environment
    )


def succeed(command, folder):
    """What a command prints. It must neither fail nor warn."""
    done = execute(command, folder)
    assert (done.returncode, done.stderr.decode()) == (0, ""), (done.stderr + done.stdout).decode()
    return done.stdout.decode()


def in_parallel(function, values):
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(function, values))


class Programs:
    """The programs of some items, which are compiled together."""

    def __init__(self, language, items, folder):
        self._language, self._folder = language, folder
        self.has_big_integers = language in ("java", "prolog")
        self._names = {key: f"p{number}" for number, key in enumerate(items)}
        files = [f"{name}.{EXTENSIONS[language]}" for name in self._names.values()]
        for (key, name), file in zip(self._names.items(), files, strict=True):
            fsmxml.dump(items[key], folder / file, format=language, name=name)
            assert (folder / file).read_bytes().isascii()
        if language == "c":
            in_parallel(lambda file: succeed([*GCC, file, "-o", file[:-2], "-lm"], folder), files)
        elif language == "cpp":
            (folder / "all.cpp").write_text(self._one_unit())
            succeed([*GXX, "all.cpp", "-o", "all"], folder)
        elif language == "java":
            succeed([*JAVAC, *files], folder)

    def _one_unit(self):
        """C++ spends its time on the standard headers, so they are read once."""
        names = self._names.values()
        lines = [f"#include <{header}>" for header in _HEADERS.split()]
        lines += [f'namespace {n} {{\nint main();\n#include "{n}.cpp"\n}}' for n in names]
        calls = "".join(f'if (!strcmp(v[1], "{n}")) return {n}::main();\n' for n in names)
        return "\n".join([*lines, f"int main(int, char **v) {{\n{calls}return 99;\n}}\n"])

    def run(self, key, data, stdout=subprocess.PIPE):
        """The process that was given these bytes."""
        name = self._names[key]
        command = {
            "c": [f"./{name}"],
            "cpp": ["./all", name],
            "java": [*JAVA, "-cp", ".", name],
            "prolog": [*SWIPL, f"{name}.pl"],
        }[self._language]
        return execute(command, self._folder, data, stdout)

    def answers(self, key, words):
        """One line for each word. Each fault, and nothing else, must also be reported."""
        done = self.run(key, "".join(f"{word}\n" for word in words).encode())
        *lines, rest = done.stdout.decode().split("\n")
        faults = [
            f"line {number}"
            for number, line in enumerate(lines, 1)
            if line.startswith("?") and line != "?rejected"
        ]
        reported = [line.partition(":")[0] for line in done.stderr.decode().splitlines()]
        assert reported == faults, done.stderr
        assert (done.returncode, len(lines), rest) == (bool(faults), len(words), "")
        return lines


def compiled(items):
    """A fixture that gives the programs of the items in each language."""

    @pytest.fixture(scope="module", params=LANGUAGES)
    def programs(request, tmp_path_factory):
        return Programs(request.param, items, tmp_path_factory.mktemp(request.param))

    return programs
