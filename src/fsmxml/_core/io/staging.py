"""Replaces several files, all of them or none.

Each is first written beside its place, under a temporary name, and renamed at the end. Renaming
would split a file's hard links, and change an owner that we may not give to a new file. Such a
file is overwritten at the end instead, and put back from a copy if that fails.
"""

import errno
import os
import signal
import stat
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import IO, NamedTuple, NoReturn

from fsmxml._core.base.quoting import printable


class _Staged(NamedTuple):
    path: str  # as the user gave it
    real: str
    temporary: str
    is_new: bool
    can_rename: bool


class Staging:
    """Files that are written and not yet in their places."""

    def __init__(self) -> None:
        self._files: list[_Staged] = []
        self._temporaries: list[str] = []

    @contextmanager
    def file_for(self, path: str) -> Iterator[IO[bytes]]:
        """The file in which to write what will be at the path."""
        real = os.path.realpath(path)  # write through a link, and keep the link
        try:
            os.close(os.open(path, os.O_WRONLY))  # renaming would get around a read-only file
            old = os.stat(path)
        except FileNotFoundError:
            old = None
        temporary = self._name_beside(real)
        try:
            file = _created(temporary, private=old is not None)
        except OSError as error:
            if error.errno not in (errno.EACCES, errno.EPERM, errno.EROFS):
                raise OSError(error.errno, error.strerror, path) from None
            name = printable(os.path.basename(real))
            cause = f"{error.strerror}: writing {name} needs a temporary file in this folder"
            raise OSError(error.errno, cause, os.path.dirname(real)) from None
        with file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        can_rename = old is None or (old.st_nlink <= 1 and _made_like(temporary, real, old))
        self._files.append(_Staged(path, real, temporary, old is None, can_rename))

    def commit(self) -> None:
        """Put every file in its place. If one fails, the earlier ones are put back."""
        with ExitStack() as undo:
            for each in self._files:
                try:
                    if not (each.can_rename and self._renamed(each, undo)):
                        self._overwrite(each, undo)
                except OSError as error:
                    raise OSError(error.errno, error.strerror, each.path) from None
            undo.pop_all()

    def clean(self) -> None:
        """Remove what is left of the temporary files."""
        for temporary in self._temporaries:
            with suppress(OSError):
                os.unlink(temporary)

    def _name_beside(self, real: str) -> str:
        name = os.path.join(os.path.dirname(real), f".fsmxml-{os.urandom(8).hex()}.tmp")
        self._temporaries.append(name)
        return name

    def _renamed(self, file: _Staged, undo: ExitStack) -> bool:
        """Returns False if the system does not let the file be renamed, or be put back after."""
        backup = None
        if not file.is_new and file is not self._files[-1]:
            try:
                os.link(file.real, backup := self._name_beside(file.real))
            except OSError:
                return False
        try:
            os.replace(file.temporary, file.real)
        except OSError as error:
            if error.errno == errno.EBUSY:  # a file that is mounted, as into a container
                return False
            raise
        if backup:
            undo.callback(os.replace, backup, file.real)
        elif file.is_new:
            undo.callback(os.unlink, file.real)
        return True

    def _overwrite(self, file: _Staged, undo: ExitStack) -> None:
        backup = self._name_beside(file.real)
        _created(backup, private=True).close()
        _copy(file.real, backup)
        undo.callback(self._restore, backup, file.real)
        _copy(file.temporary, file.real)

    def _restore(self, backup: str, real: str) -> None:
        self._temporaries.remove(backup)  # until it is back, this is the only copy
        try:
            _copy(backup, real)
        except OSError as error:
            cause = f"{error.strerror}; its old content is in {printable(backup)}"
            raise OSError(error.errno, cause, real) from None
        self._temporaries.append(backup)


@contextmanager
def staged() -> Iterator[Staging]:
    """The files of the block are put in their places if it ends well."""
    staging = Staging()
    with _unwinding_on_termination():
        try:
            yield staging
            staging.commit()
        finally:
            staging.clean()


def _created(path: str, private: bool) -> IO[bytes]:
    """A new file. One that holds an existing file's content must not be readable to more users."""
    mode = 0o600 if private else 0o666
    return open(path, "xb", opener=lambda name, flags: os.open(name, flags, mode))


def _made_like(temporary: str, real: str, old: os.stat_result) -> bool:
    """Give a new file the old one's owner, mode and access lists. Returns whether it has them."""
    try:
        new = os.stat(temporary)
        if sys.platform != "win32" and (new.st_uid, new.st_gid) != (old.st_uid, old.st_gid):
            os.chown(temporary, old.st_uid, old.st_gid)
        wanted, given = _extended_attributes(real), _extended_attributes(temporary)
        if sys.platform == "linux":
            for name in given.keys() - wanted.keys():
                os.removexattr(temporary, name)
            for name, value in wanted.items() - given.items():
                os.setxattr(temporary, name, value)
        os.chmod(temporary, stat.S_IMODE(old.st_mode))
    except OSError:
        return False
    return True


def _extended_attributes(path: str) -> dict[str, bytes]:
    if sys.platform == "linux":
        with suppress(OSError):  # not every file system has them
            return {name: os.getxattr(path, name) for name in os.listxattr(path)}
    return {}


def _copy(source: str, target: str) -> None:
    """The target is cut to length last, so that the space it has is not given up first."""
    with open(source, "rb") as old, open(target, "r+b") as new:
        while chunk := old.read(1 << 20):
            new.write(chunk)
        new.truncate()
        new.flush()
        os.fsync(new.fileno())


class _Terminated(BaseException):
    def __init__(self, number: int) -> None:
        self.number = number


@contextmanager
def _unwinding_on_termination() -> Iterator[None]:
    """A signal that would end the process at once lets the block clean up, and then ends it.

    A program's own handlers are left alone. Only the main thread can set one.
    """
    taken: list[int] = []

    def unwind(number: int, frame: object) -> NoReturn:
        for each in taken:
            signal.signal(each, signal.SIG_IGN)
        raise _Terminated(number)

    try:
        with suppress(ValueError):
            for name in "SIGTERM", "SIGHUP":
                number = getattr(signal, name, None)
                if number and signal.getsignal(number) == signal.SIG_DFL:
                    signal.signal(number, unwind)
                    taken.append(number)
        yield
    except _Terminated as terminated:
        if terminated.number in taken:
            signal.signal(terminated.number, signal.SIG_DFL)
            signal.raise_signal(terminated.number)
        raise
    finally:
        for each in taken:
            signal.signal(each, signal.SIG_DFL)
