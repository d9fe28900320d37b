"""Finite-element models of strengthened beams, and the kit that they are all built from.

The kit: `modelling` (the choices and their defaults), `beam` and `joint` (inputs), `materials`,
`parts` (bars, FRP and plates), `grooved` (brick meshes), `stopping`, `loading` and `failure`.
The studies: `segment` (plane and solid), `whole_beam`, `strip_end`, `pull_out` and `bar_groove`.
"""
