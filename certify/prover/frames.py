"""Follow a protocol's frames: how wide they get, and whether they stay non-negative."""

from certify import checker
from certify.errors import InputError, Refuted
from certify.model import Protocol, start


def widest_frame(protocol: Protocol) -> int:
    """The most points in any frame. Raises `Refuted` at a negative frame or a wrong last one."""
    frame = dict(start(protocol.penalty))
    widest = len(frame)
    try:
        for index, block in enumerate(protocol.blocks, 1):
            moves = [dict(move.weights.items()) for move in block.moves]
            widest = max(widest, checker.play(frame, block.repeat, moves, f"block {index}"))
    except checker.Rejected as error:
        raise Refuted(str(error)) from None
    except checker.Unreadable as error:
        raise InputError(str(error)) from None
    if frame != {protocol.final_point: 1}:
        end = checker.show_point(protocol.final_point)
        raise Refuted(f"the last frame is not weight 1 at {end}")
    return widest
