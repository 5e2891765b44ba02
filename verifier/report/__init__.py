"""Pictures, pages and the sentences in them."""
