"""List precolorings, find the symmetries that shorten the list, and cut a long list into pieces."""
