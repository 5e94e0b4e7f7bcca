"""One file a page. Dash runs none whose name starts with an underscore."""
