"""What a bevel design holds."""
