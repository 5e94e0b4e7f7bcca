"""One file a page: its layout and thin callbacks. Dash runs these files itself, so nothing imports them."""
