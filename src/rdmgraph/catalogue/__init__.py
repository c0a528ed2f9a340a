"""Every rule that a finding can name, with what it is called and who demands it."""
