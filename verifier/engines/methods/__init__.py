"""The ways to decide whether a partial coloring can be completed. `turns` says what a method is, and runs them."""
