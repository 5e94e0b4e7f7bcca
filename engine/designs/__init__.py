"""Designs of any kind on their way in and out: files, typed entries, links and examples."""
