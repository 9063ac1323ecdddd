"""Have Coq check a certificate. docs/trust.md says what that establishes."""

from certify.coq.run import compile_command, verify
from certify.coq.source import export, statements, unchecked

__all__ = ["compile_command", "export", "statements", "unchecked", "verify"]
