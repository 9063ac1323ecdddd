"""What the shipped certificates settle: `frontier`."""

from typing import TYPE_CHECKING

from certify.api import arguments
from certify.api.arguments import Number

if TYPE_CHECKING:
    from certify.known.answer import Answer


def frontier(
    *,
    penalty: Number,
    bias: Number | None = None,
    messages: Number | None = None,
    max_register_qubits: Number | None = None,
) -> "Answer":
    """Say whether a fair quantum protocol can have this bias in so many messages.

    The answer comes from the certificates that ship with the package, and each one that it names
    has just passed the checker.

    Args:
        penalty: Λ. Any value will do.
        bias: The greatest bias allowed. Without it, the answer is the band of biases.
        messages: The most messages allowed. Without it, the answer is the band of messages.
        max_register_qubits: Count only protocols on at most so many register qubits.

    Returns:
        An answer whose `verdict` is "possible", "impossible", "open" or "band". It is truthy only
        if a protocol meets every limit. `certificate` settles the question, `figures` has the
        edges of the band, and `commands` could settle an open question. `protocol` and `bound`
        each have a `fact`, with its `certificate` and `path`.

    Raises:
        InputError: A number cannot be read or is negative, a count is not whole, or a shipped file
            is damaged.

    >>> frontier(penalty=1, bias=0.16, messages=3)
    <Possible: bias 0.16 in 3 messages at Λ = 1>
    >>> frontier(penalty=1, bias=0.06, messages=1).verdict
    'impossible'
    """
    from certify.known.answer import ask
    from certify.known.question import Question

    question = Question(
        arguments.number(penalty, "penalty"),
        arguments.optional(bias, "bias"),
        arguments.whole(messages, "messages"),
        arguments.whole(max_register_qubits, "max_register_qubits"),
    )
    return ask(question)
