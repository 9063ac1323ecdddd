"""The scripts that write the records, and all that is derived from them. See the Makefile."""
