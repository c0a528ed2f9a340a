"""Speed, memory and how much is carried. Figures are ratios within one run; no test depends on them."""
