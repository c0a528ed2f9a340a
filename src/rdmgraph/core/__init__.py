"""What every other package stands on: errors, findings, places in the input, bundled files and the clock."""
