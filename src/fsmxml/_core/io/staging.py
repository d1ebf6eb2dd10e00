"""Replaces several files, all of them or none.

Each is first written under a temporary name in the same folder, and is renamed at the end. Some
files cannot be replaced by renaming: it would split their hard links, or we may not give a new file
their owner. Such a file is overwritten at the end instead, and restored from a copy if that fails.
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
from fsmxml._core.io.detachable import detach_readers

_COPY_CHUNK_SIZE = 2**20


class _StagedFile(NamedTuple):
    given_path: str  # Messages name the file as the user did.
    real_path: str  # This has its symbolic links resolved.
    temporary_path: str
    is_new: bool
    can_rename: bool


class Staging:
    """Files that are written under temporary names, and not yet in their places."""

    def __init__(self) -> None:
        self._files: list[_StagedFile] = []
        self._temporary_paths: list[str] = []

    @contextmanager
    def open_temporary_for(self, path: str) -> Iterator[IO[bytes]]:
        """Open a temporary file, whose content ``commit`` will put at the path."""
        real_path = os.path.realpath(path)  # A symbolic link is kept, and its target is replaced.
        try:
            # Renaming would replace even a read-only file, so check that we may write to it.
            os.close(os.open(path, os.O_WRONLY))
            old_status = os.stat(path)
        except FileNotFoundError:
            old_status = None
        is_new = old_status is None
        temporary_path = self._new_temporary_path(real_path)
        try:
            file = _create_file(temporary_path, private=not is_new)
        except OSError as error:
            raise _explain_failure_to_create(error, path, real_path) from None
        with file:
            yield file
            file.flush()
            os.fsync(file.fileno())

        if old_status is None:
            can_rename = True
        elif old_status.st_nlink > 1:
            can_rename = False
        else:
            can_rename = _try_to_copy_permissions(real_path, old_status, temporary_path)
        self._files.append(_StagedFile(path, real_path, temporary_path, is_new, can_rename))

    def commit(self) -> None:
        """Put every file in its place. If one fails, the earlier ones are restored."""
        with ExitStack() as undo:
            for file in self._files:
                try:
                    detach_readers(file.real_path)
                    was_renamed = file.can_rename and self._try_to_rename(file, undo)
                    if not was_renamed:
                        self._overwrite(file, undo)
                except OSError as error:
                    raise OSError(error.errno, error.strerror, file.given_path) from None
            undo.pop_all()  # All went well, so nothing is undone.

    def remove_temporary_files(self) -> None:
        for path in self._temporary_paths:
            with suppress(OSError):
                os.unlink(path)

    def _new_temporary_path(self, real_path: str) -> str:
        """A random name in the same folder. A file of that name is removed at the end."""
        path = os.path.join(os.path.dirname(real_path), f".fsmxml-{os.urandom(8).hex()}.tmp")
        self._temporary_paths.append(path)
        return path

    def _try_to_rename(self, file: _StagedFile, undo: ExitStack) -> bool:
        """Returns False if the system allows no renaming, or no hard link as a backup."""
        backup_path = None
        # The last file needs no backup, since nothing can fail after it.
        if not file.is_new and file is not self._files[-1]:
            backup_path = self._new_temporary_path(file.real_path)
            try:
                os.link(file.real_path, backup_path)
            except OSError:
                return False
        try:
            os.replace(file.temporary_path, file.real_path)
        except OSError as error:
            if error.errno == errno.EBUSY:  # The file is mounted, as into a container.
                return False
            raise
        if backup_path:
            undo.callback(os.replace, backup_path, file.real_path)
        elif file.is_new:
            undo.callback(os.unlink, file.real_path)
        return True

    def _overwrite(self, file: _StagedFile, undo: ExitStack) -> None:
        backup_path = self._new_temporary_path(file.real_path)
        _create_file(backup_path, private=True).close()
        _copy_content(file.real_path, backup_path)
        undo.callback(self._restore, backup_path, file.real_path)
        _copy_content(file.temporary_path, file.real_path)

    def _restore(self, backup_path: str, real_path: str) -> None:
        # If restoring fails, the backup is the only copy, and must not be removed.
        self._temporary_paths.remove(backup_path)
        try:
            _copy_content(backup_path, real_path)
        except OSError as error:
            cause = f"{error.strerror}; its old content is in {printable(backup_path)}"
            raise OSError(error.errno, cause, real_path) from None
        self._temporary_paths.append(backup_path)


@contextmanager
def stage_files() -> Iterator[Staging]:
    """The files that the block stages are put in their places, unless the block raises."""
    staging = Staging()
    with _clean_up_before_termination():
        try:
            yield staging
            staging.commit()
        finally:
            staging.remove_temporary_files()


def _create_file(path: str, private: bool) -> IO[bytes]:
    """Make it private if it holds an existing file's content, which not every user may read."""
    mode = 0o600 if private else 0o666
    return open(path, "xb", opener=lambda name, flags: os.open(name, flags, mode))


def _explain_failure_to_create(error: OSError, given_path: str, real_path: str) -> OSError:
    """An error that names the user's file or its folder, and not the temporary file."""
    if error.errno not in (errno.EACCES, errno.EPERM, errno.EROFS):
        return OSError(error.errno, error.strerror, given_path)
    name = printable(os.path.basename(real_path))
    cause = f"{error.strerror}: writing {name} needs a temporary file in this folder"
    return OSError(error.errno, cause, os.path.dirname(real_path))


def _try_to_copy_permissions(old_path: str, old_status: os.stat_result, new_path: str) -> bool:
    """Give a new file the old one's owner, mode and access lists. Returns whether that worked."""
    try:
        new_status = os.stat(new_path)
        owner = old_status.st_uid, old_status.st_gid
        if sys.platform != "win32" and (new_status.st_uid, new_status.st_gid) != owner:
            os.chown(new_path, *owner)
        old_attributes = _extended_attributes(old_path)
        new_attributes = _extended_attributes(new_path)
        if sys.platform == "linux":
            for name in new_attributes.keys() - old_attributes.keys():
                os.removexattr(new_path, name)
            for name, value in old_attributes.items() - new_attributes.items():
                os.setxattr(new_path, name, value)
        os.chmod(new_path, stat.S_IMODE(old_status.st_mode))
    except OSError:
        return False
    return True


def _extended_attributes(path: str) -> dict[str, bytes]:
    if sys.platform == "linux":
        with suppress(OSError):  # Not every file system has them.
            return {name: os.getxattr(path, name) for name in os.listxattr(path)}
    return {}


def _copy_content(source_path: str, target_path: str) -> None:
    """The target is truncated last, so that it keeps the disk space that it already has."""
    with open(source_path, "rb") as source, open(target_path, "r+b") as target:
        while chunk := source.read(_COPY_CHUNK_SIZE):
            target.write(chunk)
        target.truncate()
        target.flush()
        os.fsync(target.fileno())


class _Terminated(BaseException):
    def __init__(self, signal_number: int) -> None:
        self.signal_number = signal_number


@contextmanager
def _clean_up_before_termination() -> Iterator[None]:
    """Let the block's ``finally`` clauses run before SIGTERM or SIGHUP ends the process.

    A signal for which the program has its own handler is left alone.
    """
    handled_signals: list[int] = []

    def raise_terminated(signal_number: int, frame: object) -> NoReturn:
        for number in handled_signals:  # A second signal must not interrupt the cleaning up.
            signal.signal(number, signal.SIG_IGN)
        raise _Terminated(signal_number)

    try:
        with suppress(ValueError):  # Only the main thread can set a handler.
            for name in "SIGTERM", "SIGHUP":
                number = getattr(signal, name, None)
                if number and signal.getsignal(number) == signal.SIG_DFL:
                    signal.signal(number, raise_terminated)
                    handled_signals.append(number)
        yield
    except _Terminated as terminated:
        if terminated.signal_number in handled_signals:
            signal.signal(terminated.signal_number, signal.SIG_DFL)
            signal.raise_signal(terminated.signal_number)
        raise
    finally:
        for number in handled_signals:
            signal.signal(number, signal.SIG_DFL)
