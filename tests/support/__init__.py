"""What several test modules need lives here. No test module imports another."""
