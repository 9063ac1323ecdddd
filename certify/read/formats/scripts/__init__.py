"""Source code and console output of MATLAB, Mathematica, Python, Julia, R, Sage and Maple.

1. `printouts`: what pandas, R and JuMP print, rewritten as text that the others read.
2. `statements`: assignments, prompts and titles.
3. `values`: the right-hand side of an assignment.
4. `console`: a matrix that is displayed without brackets.
"""
