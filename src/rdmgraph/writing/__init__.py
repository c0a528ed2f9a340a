"""What the writers of all formats share: from a target graph to checked documents."""
