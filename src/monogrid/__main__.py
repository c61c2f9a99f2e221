from monogrid.cli import main

main()
