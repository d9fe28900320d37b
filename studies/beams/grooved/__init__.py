"""Brick meshes of beams with grooves, adhesive and FRP, for the 3-D studies.

x runs along the beam, y up from the soffit and z out from the mid-plane, a plane of symmetry.
"""
