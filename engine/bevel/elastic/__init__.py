"""The elastic model of a bevel pair: teeth that bend, on their real, bounded flanks."""
