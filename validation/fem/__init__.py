"""An independent finite-element solution of steady cases, with NGSolve (Schöberl 2014).

It shares neither code nor method with the crate: curved elements of high order take the place of
finite differences, and λ is sampled at quadrature points, with no Kirchhoff transform.
"""
