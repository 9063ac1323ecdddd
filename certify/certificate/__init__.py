"""Certificates: what has passed the checker, and how it is read and written."""

from certify.certificate.checked import Certificate
from certify.certificate.files import write_atomically

__all__ = ["Certificate", "write_atomically"]
