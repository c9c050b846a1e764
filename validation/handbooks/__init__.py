"""The handbooks' worked examples, recomputed from their inputs by the books' own equations.

Each example gives its figures by the names that `groundtherm validate` prints. Lengths are in m,
temperatures in °C, conductivities in W/(m·K), films in W/(m²·K) and resistances in m·K/W.
"""

Figures = dict[str, float]
