import os
import sys

import pytest

from fsmxml.cli.workers import worker_count


@pytest.mark.parametrize(
    ("platform", "jobs", "files", "workers"),
    [
        ("win32", 100, 500, 61),  # the limit that the manual of ProcessPoolExecutor gives
        ("win32", 0, 500, 61),
        ("darwin", 0, 500, 128),
        ("linux", 100, 500, 100),
        ("linux", 100, 3, 3),
    ],
)
def test_the_number_of_workers(monkeypatch, platform, jobs, files, workers):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", platform)
        patch.setattr(os, "cpu_count", lambda: 128)
        found = worker_count(jobs, files)
    assert found == workers
