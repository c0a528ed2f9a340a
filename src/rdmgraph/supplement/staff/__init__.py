"""Staff lists as offices keep them."""
