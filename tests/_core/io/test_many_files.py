"""``validate_many`` on executors, a real Dask cluster among them."""

import os
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import fsmxml
from fsmxml._core.base.option_names import messages_for
from tests.support.files import arc, automaton, word

GOOD, BAD = automaton(arc(word("a"))), automaton(arc(word("c")))


@pytest.fixture(scope="module")
def client():
    distributed = pytest.importorskip("distributed")
    quiet = {"dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with (
        distributed.LocalCluster(n_workers=1, host="127.0.0.1", **quiet) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture(params=["processes", "dask"])
def executor(request):
    """Its workers are started in the folder that the tests are run from."""
    if request.param == "dask":
        yield request.getfixturevalue("client").get_executor()
        return
    with ProcessPoolExecutor(1) as pool:
        pool.submit(int).result()
        yield pool


class Counting(ThreadPoolExecutor):
    submitted = 0

    def submit(self, *arguments):
        self.submitted += 1
        return super().submit(*arguments)


def test_dask_never_gives_an_earlier_verdict(client, tmp_path):
    held = []

    class Holding:
        """Keeps every task's result on the cluster, as another user of it might."""

        def submit(self, *arguments):
            held.append(client.submit(*arguments))
            return held[-1]

    path = tmp_path / "a.xml"
    for executor in Holding(), client.get_executor():
        for text in GOOD, BAD, GOOD:
            path.write_text(text)
            [report] = fsmxml.validate_many([path], executor=executor)
            assert report.ok == (text == GOOD)


def test_relative_paths_are_the_callers_and_reports_are_in_order(executor, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = [f"{number}.xml" for number in range(500)]
    for number, name in enumerate(names):
        (tmp_path / name).write_text(GOOD if number % 50 else BAD)
    *reports, absent = fsmxml.validate_many([*names, "absent.xml"], executor=executor)
    assert [(each.file, each.ok) for each in reports] == [
        (name, bool(number % 50)) for number, name in enumerate(names)
    ]
    assert (absent.file, absent.errors[0].code) == ("absent.xml", "unreadable")


@pytest.mark.skipif(sys.platform == "win32", reason="needs /dev/fd")
def test_a_pipe_is_read_by_the_process_that_has_it(executor, tmp_path):
    (path := tmp_path / "a.xml").write_text(BAD)
    reader, writer = os.pipe()
    with open(reader), open(writer, "w") as file:
        file.write(GOOD)
        file.close()
        reports = fsmxml.validate_many([path, f"/dev/fd/{reader}", path], executor=executor)
        assert [each.ok for each in reports] == [False, True, False]


def test_small_files_share_a_task_and_large_ones_do_not(tmp_path):
    (small := tmp_path / "small.xml").write_text(GOOD)
    (large := tmp_path / "large.xml").write_text(GOOD + " " * 2**20)
    for paths, tasks in ([small] * 100, 1), ([large] * 3, 3):
        with Counting(2) as pool:
            assert all(fsmxml.validate_many(paths, executor=pool))
        assert pool.submitted == tasks


def test_few_tasks_are_sent_ahead(tmp_path):
    (path := tmp_path / "a.xml").write_text(GOOD + " " * 2**20)
    with Counting(2) as pool:
        assert next(fsmxml.validate_many([path] * 1000, executor=pool)).ok
    assert pool.submitted <= 8


@pytest.mark.parametrize(("command", "advice"), [(True, "--encoding"), (False, "encoding=")])
def test_workers_give_advice_for_the_caller(executor, tmp_path, command, advice):
    (path := tmp_path / "a.xml").write_text(f'<?xml version="1.0" encoding="Klingon"?>{GOOD}')
    with messages_for(command=command):
        [report] = fsmxml.validate_many([path], executor=executor)
    assert advice in report.errors[0].hint
