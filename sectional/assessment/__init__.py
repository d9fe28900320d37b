"""A given layout of FRP against ACI 440.2R-17, clause by clause."""
