"""The pages of --help, in plain columns.

typer's own pages name Python's types, such as `<bool>` and `<list[Path]>`, and have no setting to
leave them out. click's plain pages break flags such as --as-is at their hyphens. So these are laid
out here, from the same declarations.
"""

import re
from collections.abc import Sequence
from enum import Enum
from typing import Any

from typer.core import TyperArgument, TyperCommand, TyperGroup, TyperOption

from certify.present.terminal import beside, screen_width, wrapped

_EXAMPLE = "Example: "
_PIPED_WIDTH = 80


class Command(TyperCommand):
    """One command's page: what it does, an example, and its options by topic."""

    def format_help(self, ctx: Any, formatter: Any) -> None:
        params = self.get_params(ctx)
        arguments = [str(param.metavar) for param in params if isinstance(param, TyperArgument)]
        usage = " ".join([ctx.command_path, "[OPTIONS]", *arguments])
        formatter.write(_page(usage, self.help, _topics(params)))


class Group(TyperGroup):
    """The page of `certify` itself, which lists the commands."""

    def format_help(self, ctx: Any, formatter: Any) -> None:
        commands = [(name, _paragraphs(each.help)[0]) for name, each in self.commands.items()]
        topics = {"Commands": commands, **_topics(self.get_params(ctx))}
        formatter.write(_page(f"{ctx.command_path} COMMAND [OPTIONS]", self.help, topics))


def _page(usage: str, description: str | None, topics: dict[str, list[tuple[str, str]]]) -> str:
    width = screen_width() or _PIPED_WIDTH
    lines = [f"Usage: {usage}"]
    for paragraph in _paragraphs(description):
        is_example = paragraph.startswith(_EXAMPLE)
        lines += [
            "",
            *(_example(paragraph, width) if is_example else wrapped(paragraph, width, "")),
        ]
    for topic, rows in topics.items():
        name_width = max(len(name) for name, _ in rows)
        lines += ["", f"{topic}:"]
        for name, words in rows:
            lines += beside(f"  {name:{name_width}}  ", words, width)
    return "\n".join(lines) + "\n"


def _paragraphs(text: str | None) -> list[str]:
    return [" ".join(part.split()) for part in re.split(r"\n\s*\n", text or "")]


def _example(command: str, width: int) -> list[str]:
    """The command, broken before a flag and in such a way that a shell still takes it."""
    first, *flags = re.split(r" (?=-)", command)
    lines = [first]
    for flag in flags:
        if len(f"{lines[-1]} {flag} \\") <= width:
            lines[-1] += f" {flag}"
        else:
            lines[-1] += " \\"
            lines.append(f"  {flag}")
    return lines


def _topics(params: Sequence[Any]) -> dict[str, list[tuple[str, str]]]:
    """Each parameter's name and help, under its heading."""
    topics: dict[str, list[tuple[str, str]]] = {}
    for param in params:
        if isinstance(param, TyperArgument):
            topics.setdefault("Arguments", []).append((str(param.metavar), param.help or ""))
        else:
            topics.setdefault(param.rich_help_panel or "Options", []).append(_option_row(param))
    return topics


def _option_row(option: TyperOption) -> tuple[str, str]:
    """An option's spellings with the name of its value, and its help with its default."""
    names = ", ".join([*sorted(option.opts, key=len), *option.secondary_opts])
    words = option.help or ""
    if option.is_flag:
        return names, words
    value = option.metavar or str(option.name).upper()
    default = option.default
    if isinstance(default, Enum):
        value = "|".join(choice.value for choice in type(default))
        default = default.value
    if option.required:
        words += " Required."
    elif default is not None:
        words += f" Default: {default}."
    return f"{names} {value}", words
