"""Pictures and pages, from graphs, certificates and records. It knows no class of result."""
