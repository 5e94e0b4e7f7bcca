"""Parts of a page. Each owns its layout, ids and callbacks."""
