"""Fits click's help pages and usage errors to the terminal."""

from collections.abc import Iterator
from contextlib import contextmanager

import click

from rdmgraph.report.messages import echo_problem
from rdmgraph.report.wrapping import text_width, wrap, wrap_command


class _Formatter(click.HelpFormatter):
    def getvalue(self) -> str:
        """Click leaves examples as they are, and gives up on a narrow terminal."""
        lines = []
        for line in super().getvalue().split("\n"):
            text = line.lstrip()
            margin = line.removesuffix(text)[: self.width // 2]
            if text.startswith("rdmgraph ") and len(margin) > self.indent_increment:
                lines += wrap_command(text, self.width, margin)
            else:
                lines += wrap(text, self.width, margin, margin + "  ")
        return "\n".join(lines)


class FittedContext(click.Context):
    def make_formatter(self) -> click.HelpFormatter:
        return _Formatter(width=text_width())


@contextmanager
def fitted_usage_errors() -> Iterator[None]:
    try:
        yield
    except click.exceptions.NoArgsIsHelpError:
        raise
    except click.UsageError as error:
        if context := error.ctx:
            usage = " ".join([context.command_path, *context.command.collect_usage_pieces(context)])
            echo_problem(f"Usage: {usage}")
            echo_problem(f"Try '{context.command_path} --help' for help.")
            click.echo(err=True)
        echo_problem(f"Error: {error.format_message()}")
        raise click.exceptions.Exit(error.exit_code) from None
