"""What claims range over. Each domain is a subclass of `base.Domain`."""
