"""Makes click complete a value that is joined to its flag, as in ``--to=json``."""

from click.shell_completion import (
    BashComplete,
    CompletionItem,
    FishComplete,
    ShellComplete,
    ZshComplete,
    add_completion_class,
)


class _Bash(BashComplete):
    def get_completion_args(self) -> tuple[list[str], str]:
        # Bash makes the equals sign a word of its own, which click would take for the value.
        words, incomplete = super().get_completion_args()
        return [word for word in words if word != "="], incomplete


class _WholeWordCompletion(ShellComplete):
    """For a shell that replaces the whole word by what is offered, which so needs the flag too."""

    def get_completions(self, args: list[str], incomplete: str) -> list[CompletionItem]:
        items = super().get_completions(args, incomplete)
        flag, equals_sign, _ = incomplete.partition("=")
        if flag.startswith("--") and equals_sign:
            for item in items:
                item.value = f"{flag}={item.value}"
        return items


class _Zsh(_WholeWordCompletion, ZshComplete):
    pass


class _Fish(_WholeWordCompletion, FishComplete):
    pass


def adjust_completion() -> None:
    for shell in _Bash, _Zsh, _Fish:
        add_completion_class(shell)
