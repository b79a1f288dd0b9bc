"""The register: proposals, their forms, what their drafting does, and their procedure."""
