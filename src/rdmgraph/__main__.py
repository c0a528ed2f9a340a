from rdmgraph.cli import main

main()
