% A script, as typed.
clear; clc
format long
grid = [0.01 0.5 ...
        1.01 1.26];  % the coordinates
options = optimoptions('linprog', 'Display', 'off');
%{
V = [1 2; 3 4];
%}
V = 1e-3 * [ 0      -.0125 -500  .0125
             .0125   0      0   -.0125
             0       0      0   -500
            -.0125   .0125  500  500 ];
H = V.';
