"""`python -m edgecert` is the command `edgecert`."""

from verifier.cli.main import main

if __name__ == "__main__":
    main()
