"""Drives headless Chromium through its debugging pipe, so that input is as real as a user's."""

import json
import os
import select
import shutil
import subprocess
import sys

CHROMIUM = next(filter(shutil.which, ("chromium", "chromium-browser", "google-chrome")), "chromium")

_FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--remote-debugging-pipe",
    "--window-size=1000,700",
]
# The protocol is on descriptors 3 and 4, which Popen cannot choose.
_LAUNCH = """
import os, sys
os.dup2(0, 3), os.dup2(1, 4), os.dup2(2, 1)
os.execvp(sys.argv[1], sys.argv[1:])
"""
_PATIENCE = 120  # seconds, so that a hung browser fails the test


class Browser:
    def __init__(self, profile):
        as_root = hasattr(os, "geteuid") and os.geteuid() == 0
        flags = [*_FLAGS, f"--user-data-dir={profile}", *["--no-sandbox"] * as_root]
        self._process = subprocess.Popen(
            [sys.executable, "-c", _LAUNCH, CHROMIUM, *flags, "about:blank"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            bufsize=0,
        )
        self._buffer, self._count, self._session = b"", 0, {}
        self.events = []

    def __enter__(self):
        return self

    def __exit__(self, *details):
        with self._process:
            self._process.terminate()

    def open(self, path):
        """In a new tab."""
        self._session = {}
        target = self.call("Target.createTarget", url="about:blank")
        self._session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Runtime", "Network", "Log"):
            self.call(f"{domain}.enable")
        self.events.clear()
        self.call("Page.navigate", url=path.as_uri())
        while not self.seen("Page.loadEventFired"):
            self.events.append(self._receive())

    def seen(self, method):
        return [event["params"] for event in self.events if event.get("method") == method]

    def call(self, method, **params):
        self._count += 1
        message = {"id": self._count, "method": method, "params": params, **self._session}
        self._process.stdin.write(json.dumps(message).encode() + b"\0")
        while (answer := self._receive()).get("id") != self._count:
            self.events.append(answer)
        assert "error" not in answer, answer
        return answer["result"]

    def _receive(self):
        while b"\0" not in self._buffer:
            assert select.select([self._process.stdout], [], [], _PATIENCE)[0], "Chromium hangs"
            data = self._process.stdout.read(1 << 16)
            assert data, "Chromium has ended"
            self._buffer += data
        message, _, self._buffer = self._buffer.partition(b"\0")
        return json.loads(message)

    def value(self, script):
        """The script's value, once the page has been drawn again."""
        later = f"new Promise(requestAnimationFrame).then(() => {script})"
        answer = self.call(
            "Runtime.evaluate", expression=later, returnByValue=True, awaitPromise=True
        )
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def box(self, selector):
        """The centre and the width of an element on the screen."""
        box = self.value(f"document.querySelector({selector!r}).getBoundingClientRect().toJSON()")
        return complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2), box["width"]

    def mouse(self, kind, at, **more):
        self.call("Input.dispatchMouseEvent", type=f"mouse{kind}", x=at.real, y=at.imag, **more)

    def drag(self, start, end):
        self.mouse("Pressed", start, button="left", clickCount=1)
        self.mouse("Moved", end, button="left", buttons=1)
        self.mouse("Released", end, button="left", clickCount=1)

    def click(self, selector):
        centre, _ = self.box(selector)
        self.drag(centre, centre)

    def press(self, key):
        self.call("Input.dispatchKeyEvent", type="keyDown", key=key)
