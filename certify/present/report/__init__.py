"""One self-contained page for some certificates, and their summary as a table."""

from certify.present.report.page import Report, make_report

__all__ = ["Report", "make_report"]
