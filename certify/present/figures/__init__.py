"""Pictures of certificates. They are drawn in floats, so they illustrate and prove nothing.

Only numbers reach a figure. No text from a file does.
"""
