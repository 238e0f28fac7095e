from femkit.cli import main

main()
