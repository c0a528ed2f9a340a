"""What the readers of all JSON formats share: conforming a tree to a format's context, and lifting it."""
