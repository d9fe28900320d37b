"""Pictures, probes and exports of a result."""
