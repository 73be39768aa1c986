"""Springs on their own: a measured stiffness, and a torsion spring."""
